package limbic.firmware.meter;

import java.util.function.DoubleUnaryOperator;

/** A rate from the time between pulses, each of which was timed at its own edge. */
final class PulseMeter implements Meter {
    /** A pulse may have begun this long ago and not have been counted yet. */
    private static final long LATENCY_NANOS = 100_000_000;

    private static final long NEVER = Long.MIN_VALUE;

    private final DoubleUnaryOperator calibration;
    private final long timeoutNanos;
    private final Rise rise;
    private double pulses = Double.NaN;
    private long lastPulseNanos = NEVER;
    private long quietSinceNanos;
    private double intervalNanos = Double.NaN;
    private double position = Double.NaN;
    private long positionNanos;

    PulseMeter(DoubleUnaryOperator calibration, long timeoutNanos, Rise rise) {
        this.calibration = calibration;
        this.timeoutNanos = timeoutNanos;
        this.rise = rise;
    }

    @Override
    public double read(long nowNanos, double count, long pulseNanos) {
        // A first or second pulse after a long wait stands for time that has already been reported as without use.
        if (count != pulses && Double.isNaN(intervalNanos) && pulseNanos - quietSinceNanos >= timeoutNanos) {
            position++;
        }
        if (count != pulses) {
            take(nowNanos, count, pulseNanos);
        }
        double quietNanos = (double) Math.max(0, nowNanos - quietSinceNanos);
        boolean timed = !Double.isNaN(intervalNanos);
        boolean stopped = quietNanos >= timeoutNanos && !(quietNanos < SILENT_INTERVALS * intervalNanos);
        if (!timed && !stopped && Double.isNaN(position)) {
            return Double.NaN;
        }
        // The share of the next pulse that is already used keeps short steps smooth, and is never more than it.
        advance(nowNanos, count + (timed ? Math.min(1, quietNanos / intervalNanos) : 0));
        if (stopped || !timed) {
            return 0;
        }
        // While a pulse is overdue, the rate is at most what would bring one now.
        double size = calibration.applyAsDouble(count + 1) - calibration.applyAsDouble(count);
        return size / Math.max(intervalNanos, quietNanos - LATENCY_NANOS);
    }

    @Override
    public double mostRate(long nowNanos) {
        double size = calibration.applyAsDouble(pulses + 1) - calibration.applyAsDouble(pulses);
        long quietNanos = nowNanos - quietSinceNanos - LATENCY_NANOS;
        return quietNanos > 0 && size > 0 ? size / (double) quietNanos : Double.POSITIVE_INFINITY;
    }

    private void take(long nowNanos, double count, long pulseNanos) {
        if (lastPulseNanos != NEVER) {
            intervalNanos = (double) (pulseNanos - lastPulseNanos) / (count - pulses);
        }
        lastPulseNanos = count > 0 ? pulseNanos : NEVER;
        quietSinceNanos = count > 0 ? pulseNanos : nowNanos;
        pulses = count;
    }

    private void advance(long nowNanos, double newPosition) {
        if (!Double.isNaN(position)) {
            long cycleNanos = nowNanos - positionNanos;
            rise.set(
                    calibration.applyAsDouble(newPosition) - calibration.applyAsDouble(position),
                    cycleNanos,
                    cycleNanos);
        }
        position = newPosition;
        positionNanos = nowNanos;
    }
}
