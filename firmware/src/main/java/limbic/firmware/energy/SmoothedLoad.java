package limbic.firmware.energy;

import limbic.firmware.learn.State;

/** A load, smoothed over a sixtieth of the tariff period so that a motor's start does not count. */
public final class SmoothedLoad {
    private static final int SMOOTHING = 60;

    /** Motors start when the power returns. A new load is watched for up to this long before it raises the alarm. */
    private static final long INRUSH_NANOS = 15_000_000_000L;

    private final long smoothingNanos;
    private double load = Double.NaN;
    private long smoothedNanos;

    /** The last three readings, the newest first. */
    private final double[] readings = new double[3];

    SmoothedLoad(long periodNanos) {
        smoothingNanos = periodNanos / SMOOTHING;
        smoothedNanos = smoothingNanos;
    }

    /** The first samples count alike, so that the very first does not linger. */
    public void add(double power, long cycleNanos) {
        if (Double.isNaN(load)) {
            load = power;
            smoothedNanos = 0;
        } else {
            smoothedNanos = Math.min(smoothedNanos + cycleNanos, smoothingNanos);
            load += (power - load) * (double) cycleNanos / (double) Math.max(smoothedNanos, Math.max(cycleNanos, 1));
        }
    }

    /** Once for each reading, however many cycles it is held for. */
    public void noteReading(double power) {
        System.arraycopy(readings, 0, readings, 1, 2);
        readings[0] = power;
    }

    /** As much of it as two of the last three readings bear out. */
    double confirmed() {
        return Math.min(
                load,
                Math.max(
                        Math.min(readings[0], readings[1]), Math.min(Math.max(readings[0], readings[1]), readings[2])));
    }

    void forget() {
        load = Double.NaN;
    }

    public double value() {
        return load;
    }

    boolean isPastTheInrush() {
        return smoothedNanos >= Math.min(smoothingNanos, INRUSH_NANOS);
    }

    void exchange(State state) {
        load = state.exchange(load);
    }
}
