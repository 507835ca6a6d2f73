package limbic.firmware.alarm;

import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/**
 * What a sensor read a fixed time ago. Across a gap it is taken to have moved in a straight line. Where the length of a
 * gap is unknown, as after a start without a date, both the time and the change in it are left out until the date
 * comes.
 */
final class ChangeWindow implements Persistent {
    /** The window is known to this fraction of itself, so memory does not grow with it. */
    private static final int MARKS = 32;

    private static final long UNKNOWN = Long.MIN_VALUE;

    /** Keeps the arithmetic within a long. */
    private static final long LONGEST_GAP_MILLIS = 365 * Durations.DAY;

    private final long windowNanos;
    private final double[] values = new double[MARKS + 2];

    /** On a clock of its own, which goes on across restarts. */
    private final long[] times = new long[MARKS + 2];

    private int oldest;
    private int count;
    private long ownNanos;
    private long epochMillis = UNKNOWN;
    private double last;
    private boolean spliced;

    /**
     * While a splice waits for the date: the last date before it, when it was made, and what it added to the values.
     */
    private long beforeSpliceMillis = UNKNOWN;

    private long spliceNanos;
    private double spliceRise;
    private long cycleNanos = UNKNOWN;
    private double base = Double.NaN;

    ChangeWindow(long windowMillis) {
        windowNanos = windowMillis * Durations.NANOS_PER_MILLI;
    }

    /** Every cycle, with NaN where there is no value. */
    void add(Moment now, double value) {
        passTo(now);
        base = Double.NaN;
        if (!Double.isNaN(value)) {
            for (int slot = 0; spliced && slot < values.length; slot++) {
                values[slot] += value - last;
            }
            spliceRise = spliced ? value - last : spliceRise;
            spliced = false;
            last = value;
            mark(value);
            base = interpolate();
        }
    }

    private void passTo(Moment now) {
        if (cycleNanos != UNKNOWN) {
            ownNanos += now.nanos() - cycleNanos;
        } else if (now.dated() && epochMillis != UNKNOWN && now.epochMillis() >= epochMillis) {
            ownNanos += Math.min(now.epochMillis() - epochMillis, LONGEST_GAP_MILLIS) * Durations.NANOS_PER_MILLI;
        } else {
            spliced = true;
            beforeSpliceMillis = now.dated() ? UNKNOWN : epochMillis;
            spliceNanos = ++ownNanos;
        }
        if (now.dated() && beforeSpliceMillis != UNKNOWN) {
            undoTheSplice(
                    now.epochMillis() - beforeSpliceMillis - (ownNanos - spliceNanos) / Durations.NANOS_PER_MILLI);
            beforeSpliceMillis = UNKNOWN;
        }
        cycleNanos = now.nanos();
        epochMillis = now.dated() ? now.epochMillis() : UNKNOWN;
    }

    private void undoTheSplice(long gapMillis) {
        for (int slot = 0; gapMillis >= 0 && slot < times.length; slot++) {
            if (times[slot] < spliceNanos) {
                times[slot] -= Math.min(gapMillis, LONGEST_GAP_MILLIS) * Durations.NANOS_PER_MILLI;
                values[slot] -= spliceRise;
            }
        }
        spliced &= gapMillis < 0;
    }

    private void mark(double value) {
        while (count > 1 && ownNanos - times[slot(1)] >= windowNanos) {
            oldest = slot(1);
            count--;
        }
        if (count == 0 || ownNanos - times[slot(count - 1)] >= windowNanos / MARKS) {
            values[slot(count)] = value;
            times[slot(count)] = ownNanos;
            count++;
        }
    }

    private double interpolate() {
        long intoNanos = ownNanos - windowNanos - times[oldest];
        if (intoNanos <= 0) {
            return values[oldest];
        }
        double share = (double) intoNanos / (double) (times[slot(1)] - times[oldest]);
        return values[oldest] + share * (values[slot(1)] - values[oldest]);
    }

    private int slot(int fromOldest) {
        return (oldest + fromOldest) % times.length;
    }

    /** The value at the window's start, or the first until it is whole. NaN in a cycle without a value. */
    double base() {
        return base;
    }

    boolean isWhole() {
        return count > 0 && ownNanos - times[oldest] >= windowNanos;
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        state.exchange(values);
        state.exchange(times);
        oldest = state.exchange(oldest);
        count = state.exchange(count);
        ownNanos = state.exchange(ownNanos);
        epochMillis = state.exchange(epochMillis);
        last = state.exchange(last);
        spliced = state.exchange(spliced);
    }
}
