package limbic.firmware.anomaly;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/**
 * Widens an edge by what its score has been for the last hours, within a leeway. New weather builds up slowly, and a
 * fault still stands out from it.
 */
final class Allowance {
    /** Tuned: for how long the score is remembered, and the share of it that is allowed. */
    private static final double MEMORY_MILLIS = 2.0 * Durations.HOUR;

    private static final double GAIN = 0.7;

    private final double rate;
    private double recent;

    Allowance(long periodMillis) {
        rate = Math.min(1, (double) periodMillis / MEMORY_MILLIS);
    }

    /** What divides the next score. */
    double edge(double leeway) {
        return leeway > 1 ? Math.min(leeway, 1 + GAIN * recent) : 1;
    }

    /** Of a normal sample, before it is divided. */
    void add(double score) {
        recent += rate * (score + Float.MIN_NORMAL - recent);
    }

    void exchange(State state) {
        recent = state.exchange(recent);
    }
}
