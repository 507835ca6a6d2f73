package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/** The mean, the deviation and the range of some steps. */
final class Stretch {
    int steps;
    /** How many of those differed from the one before. */
    int changes;

    double mean;
    double least;
    double most;
    private double variance;
    private double last;

    Stretch() {
        clear();
    }

    /** Past {@code memory} steps the older ones fade, but not from the range. */
    void add(double value, int memory) {
        steps = Math.min(steps + 1, memory);
        changes = Math.min(changes + (value == last ? 0 : 1), steps);
        last = value;
        double before = value - mean;
        mean += (before + Float.MIN_NORMAL) / steps;
        variance += (before * (value - mean) - variance) / steps;
        variance = variance > Float.MIN_NORMAL ? variance : 0;
        cover(value);
    }

    void cover(double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    double deviation() {
        return Math.sqrt(variance);
    }

    void copy(Stretch other) {
        steps = other.steps;
        changes = other.changes;
        mean = other.mean;
        variance = other.variance;
        least = other.least;
        most = other.most;
    }

    void clear() {
        steps = 0;
        changes = 0;
        mean = 0;
        variance = 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
    }

    void exchange(State state) {
        steps = state.exchange(steps);
        changes = state.exchange(changes);
        last = state.exchange(last);
        mean = state.exchange(mean);
        variance = state.exchange(variance);
        least = state.exchange(least);
        most = state.exchange(most);
    }
}
