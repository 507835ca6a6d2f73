package limbic.firmware.anomaly;

import limbic.firmware.learn.State;

/** A stretch of one statistic's values, summed up but not yet believed. */
final class Block {
    long count;
    long crossings;
    double least;
    double most;

    /** Sums are taken from the first value, so that a large level does not swamp a small spread. */
    private double origin;

    private double sum;
    private double squares;

    void add(double value) {
        if (count++ == 0) {
            origin = value;
            least = value;
            most = value;
        }
        double offset = value - origin;
        sum += offset;
        squares += offset * offset;
        least = value < least ? value : least;
        most = value > most ? value : most;
    }

    double mean() {
        return origin + sum / count;
    }

    double variance() {
        return Math.max(0, (squares - sum * sum / count) / count);
    }

    void clear() {
        count = 0;
        crossings = 0;
        sum = 0;
        squares = 0;
    }

    void exchange(State state) {
        count = state.exchange(count);
        crossings = state.exchange(crossings);
        least = state.exchange(least);
        most = state.exchange(most);
        origin = state.exchange(origin);
        sum = state.exchange(sum);
        squares = state.exchange(squares);
    }
}
