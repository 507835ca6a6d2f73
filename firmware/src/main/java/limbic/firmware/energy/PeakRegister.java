package limbic.firmware.energy;

import limbic.firmware.signal.Sensor;

/** A meter's own peak of the month. A value is believed once it has stood, so that no misread one moves the cap. */
final class PeakRegister {
    private static final long STANDING_NANOS = 30_000_000_000L;

    private final Sensor register;
    private double last = Double.NaN;
    private long sinceNanos;
    private double believed = Double.NaN;

    PeakRegister(Sensor register) {
        this.register = register;
    }

    /** Every cycle. NaN while the sensor has no value, or none has stood yet. */
    double read(long nowNanos) {
        double peak = register.value();
        if (Double.isNaN(peak)) {
            return peak;
        }
        if (peak != last) {
            last = peak;
            sinceNanos = nowNanos;
        } else if (register.isFresh() && nowNanos - sinceNanos >= STANDING_NANOS) {
            believed = peak;
        }
        return believed;
    }
}
