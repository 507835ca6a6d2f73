package limbic.firmware.signal;

import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** A sensor's present value, which is NaN unless it is healthy. */
public final class Sensor {
    /** Larger than any physical quantity, and small enough to square in a float. */
    private static final double LARGEST = 1e18;

    private final SensorSpec spec;
    private final long staleNanos;
    private final @Nullable Counter counter;
    private Health health = Health.WAITING;
    private double value = Double.NaN;
    private boolean started;
    private long readNanos;
    private long coveredNanos;

    public Sensor(SensorSpec spec) {
        this.spec = spec;
        counter = spec.counterPerMillis() > 0 ? new Counter(spec.counterPerMillis()) : null;
        staleNanos = spec.staleMillis() * Durations.NANOS_PER_MILLI;
    }

    /** Called every cycle. {@code raw} is NaN if no reading came. */
    public void update(long nowNanos, double raw, boolean busFailed) {
        if (!started) {
            started = true;
            readNanos = nowNanos;
        }
        coveredNanos = 0;
        double reading = Double.isNaN(raw) ? raw : spec.calibration().apply(raw);
        boolean plausible = Math.abs(reading) <= LARGEST;
        if (plausible && counter != null) {
            reading = counter.rate(nowNanos, reading);
            coveredNanos = Double.isNaN(reading) ? 0 : counter.coveredNanos();
        }
        if (!Double.isNaN(plausible ? reading : raw)) {
            readNanos = nowNanos;
            value = reading;
            health = Math.abs(value) <= LARGEST ? Health.OK : Health.OUT_OF_RANGE;
        } else if (nowNanos - readNanos >= staleNanos) {
            health = busFailed ? Health.BUS_ERROR : Health.STALE;
        }
    }

    public SensorSpec spec() {
        return spec;
    }

    public Health health() {
        return health;
    }

    public double value() {
        return health == Health.OK ? value : Double.NaN;
    }

    /** The time over which a counter's rate was measured, if it came in this cycle. Otherwise 0. */
    long coveredNanos() {
        return coveredNanos;
    }
}
