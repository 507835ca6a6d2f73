package limbic.firmware.learn.soft;

import limbic.firmware.learn.State;

/** The weighted mean, deviation and range of some values, by West's update (1979). */
final class Moments {
    /** A value with less weight was doubted, and does not widen the range. */
    static final float TRUSTED = 0.5f;

    private double weight;
    private double mean;
    private double squares;
    private double least;
    private double most;

    Moments() {
        clear();
    }

    void clear() {
        weight = 0;
        mean = 0;
        squares = 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
    }

    void add(double value, double itsWeight) {
        if (itsWeight > 0 && !Double.isNaN(value)) {
            weight += itsWeight;
            double step = value - mean;
            mean += step * (itsWeight / weight);
            squares += itsWeight * step * (value - mean);
            least = itsWeight >= TRUSTED ? Math.min(least, value) : least;
            most = itsWeight >= TRUSTED ? Math.max(most, value) : most;
        }
    }

    double mean() {
        return mean;
    }

    double deviation() {
        return most > least ? Math.sqrt(Math.max(0, squares / weight)) : 0;
    }

    double least() {
        return Math.min(least, mean);
    }

    double most() {
        return Math.max(most, mean);
    }

    void copy(Moments other) {
        weight = other.weight;
        mean = other.mean;
        squares = other.squares;
        least = other.least;
        most = other.most;
    }

    void exchange(State state) {
        weight = state.exchange(weight);
        mean = state.exchange(mean);
        squares = state.exchange(squares);
        least = state.exchange(least);
        most = state.exchange(most);
    }
}
