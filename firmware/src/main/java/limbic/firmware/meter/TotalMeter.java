package limbic.firmware.meter;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A rate from a running total that is polled, sent or recorded. */
final class TotalMeter implements Meter {
    /** The first reading settles nothing, nor may the second. A longer run of such readings is a fault. */
    private static final int MOST_UNSETTLED = 2;

    private static final double FINEST_STEP = 1e-9;

    private final DoubleUnaryOperator calibration;
    private final Rise rise;
    private final Counter counter;
    private final @Nullable RateWindow window;
    private double rawStep = 1;
    private long lastDay;
    private int unsettled;
    private boolean loaded;

    /** Without a window, the rate is that of each reading's own rise. */
    TotalMeter(DoubleUnaryOperator calibration, boolean net, @Nullable RateWindow window, Rise rise) {
        this.calibration = calibration;
        this.window = window;
        this.rise = rise;
        counter = new Counter(net, rise);
    }

    @Override
    public double read(long nowNanos, double raw, long pulseNanos) {
        double total = calibration.applyAsDouble(raw);
        double step = Math.abs(calibration.applyAsDouble(raw + lastDigit(raw)) - total);
        counter.read(nowNanos, total, step, loaded);
        // The window must hear of a move even if it settles no time.
        double rate = window == null ? rise.amount / (double) rise.spanNanos : window.add(rise, step);
        if (rise.coveredNanos == 0) {
            unsettled = Math.min(unsettled + 1, MOST_UNSETTLED + 1);
            return Double.NaN;
        }
        unsettled = 0;
        if (window != null && !Double.isNaN(rate)) {
            loaded = rate != 0;
        }
        return rate;
    }

    /** The largest power of ten, up to 1, of which every reading so far was a multiple. */
    private double lastDigit(double raw) {
        // A register of 32 bits holds a decimal only to its own precision.
        double error = (float) raw == raw && raw != Math.rint(raw) ? Math.ulp((float) raw) : 4 * Math.ulp(raw);
        while (rawStep > FINEST_STEP && Math.abs(raw - Math.rint(raw / rawStep) * rawStep) > error + 1e-6 * rawStep) {
            rawStep /= 10;
        }
        return rawStep;
    }

    @Override
    public void noteTheDay(long nowNanos, long day) {
        if (day != lastDay && lastDay != 0) {
            counter.midnight(nowNanos);
        }
        lastDay = day;
    }

    @Override
    public boolean isAlive() {
        return unsettled <= MOST_UNSETTLED || counter.mayBeIdle();
    }

    @Override
    public boolean inDoubt() {
        return counter.inDoubt();
    }

    @Override
    public boolean runsBackwards() {
        return counter.runsBackwards();
    }

    @Override
    public double total() {
        return counter.believed();
    }
}
