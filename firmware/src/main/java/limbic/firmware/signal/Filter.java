package limbic.firmware.signal;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** A running median against spikes, and then an exponential mean against noise. */
final class Filter {
    private static final long UNKNOWN = Long.MIN_VALUE;

    /** The fewest readings that outvote one spike. */
    private static final int QUORUM = 3;

    private final double[] recent;
    private final double[] sorted;
    private final double timeConstantNanos;
    private int count;
    private int next;
    private double smoothed = Double.NaN;
    private long lastNanos;

    /**
     * When the mean was last moved, by the calendar. After a start, until the first cycle, that is all that is known.
     */
    private long lastMillis = UNKNOWN;

    private long offsetMillis = UNKNOWN;
    private boolean restored;
    private boolean quorate;

    Filter(SensorSpec.Smoothing smoothing) {
        recent = new double[smoothing.medianOf()];
        sorted = new double[smoothing.medianOf()];
        timeConstantNanos = (double) smoothing.timeConstantMillis() * Durations.NANOS_PER_MILLI;
    }

    /** Before each cycle. A mean from before the start counts if the date says how old it is. */
    void noteTheDate(Moment now) {
        offsetMillis = now.dated() ? now.epochMillis() - now.nanos() / Durations.NANOS_PER_MILLI : UNKNOWN;
        if (restored && now.dated() && lastMillis != UNKNOWN && now.epochMillis() >= lastMillis) {
            lastNanos = now.nanos()
                    - Math.min(now.epochMillis() - lastMillis, 365 * Durations.DAY) * Durations.NANOS_PER_MILLI;
        } else if (restored) {
            smoothed = Double.NaN;
        }
        restored = false;
    }

    /** NaN after a start, while the median has too few readings. */
    double apply(long nowNanos, double value) {
        count = Math.min(count + 1, recent.length);
        double median = recent.length == 1 ? value : median(value);
        quorate |= count >= Math.min(QUORUM, recent.length);
        if (!quorate) {
            return Double.NaN;
        }
        lastMillis = offsetMillis == UNKNOWN ? UNKNOWN : offsetMillis + nowNanos / Durations.NANOS_PER_MILLI;
        smoothed = Double.isNaN(smoothed) || timeConstantNanos == 0
                ? median
                : median + Math.exp((lastNanos - nowNanos) / timeConstantNanos) * (smoothed - median);
        lastNanos = nowNanos;
        return smoothed;
    }

    private double median(double value) {
        recent[next] = value;
        next = next + 1 == recent.length ? 0 : next + 1;
        for (int i = 0; i < count; i++) {
            int place = i;
            for (; place > 0 && sorted[place - 1] > recent[i]; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = recent[i];
        }
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /** The mean forgets with time by itself, but a median would give readings from before a long gap. */
    void forgetIfOlder(long nowNanos, long ageNanos) {
        if (quorate && nowNanos - lastNanos >= ageNanos) {
            count = 0;
            next = 0;
        }
    }

    /**
     * {@code scale} tells whether the mean is of the same signal. Without a time constant, nothing stored ever changes.
     */
    void exchange(State state, double scale) {
        boolean kept = timeConstantNanos > 0;
        double storedMean = state.exchange(kept ? smoothed : Double.NaN);
        long storedMillis = state.exchange(kept ? lastMillis : UNKNOWN);
        if (Double.compare(state.exchange(scale), scale) == 0 && state.restores()) {
            smoothed = storedMean;
            lastMillis = storedMillis;
            restored = true;
        }
    }
}
