package limbic.firmware.learn.soft;

import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Triangle;

/**
 * From the 10% to the 90% quantile of some errors. Their size is a curve over the estimate, so that the band of solar
 * panels closes at night. Their shape is a histogram of each error over its size.
 */
final class ErrorBand {
    private static final double TAIL = 0.1;
    private static final int KNOTS = 7;
    private static final int BINS = 64;

    /** Each knot leans on the mean of all errors, as if this share of them had fallen on it. */
    private static final double LEANING = 0.005;

    /** Added to every sum, so that one that is only ever forgotten does not become a slow denormal number. */
    private static final double TRICKLE = 1e-60;

    private final double[] errors = new double[KNOTS];
    private final double[] weights = new double[KNOTS];
    private final double[] histogram = new double[BINS];
    private double meanError;
    private double below;
    private double above;

    /** {@code level} is the estimate's place in the target's range, from 0 to 1. The older errors keep 1 − rate. */
    void add(float level, double error, double rate) {
        double ratio = error == 0 ? 0 : error / (size(level) + Math.abs(error));
        for (int bin = 0; bin < BINS; bin++) {
            histogram[bin] = histogram[bin] * (1 - rate) + TRICKLE;
        }
        histogram[Math.min(BINS - 1, (int) ((ratio + 1) * BINS / 2))] += meanError > 0 ? rate : 0;
        for (int knot = 0; knot < KNOTS; knot++) {
            double membership = Math.max(0, 1 - Math.abs(level * (KNOTS - 1) - knot));
            errors[knot] += rate * (membership * Math.abs(error) - errors[knot]) + TRICKLE;
            weights[knot] += rate * (membership - weights[knot]) + TRICKLE;
        }
        meanError += rate * (Math.abs(error) - meanError) + TRICKLE;
    }

    private double size(float level) {
        int left = Triangle.left(level, Triangle.span(KNOTS));
        return Triangle.blend(sizeAt(left), sizeAt(left + 1), Triangle.rise(level, KNOTS, left));
    }

    private double sizeAt(int knot) {
        return (errors[knot] + LEANING * meanError) / (weights[knot] + LEANING);
    }

    /** Reads the quantiles off the histogram. */
    void update() {
        below = Math.max(0, -quantile(TAIL));
        above = Math.max(0, quantile(1 - TAIL));
    }

    private double quantile(double level) {
        double rest = 0;
        for (double count : histogram) {
            rest += level * count;
        }
        int bin = 0;
        for (; bin < BINS - 1 && rest > histogram[bin]; bin++) {
            rest -= histogram[bin];
        }
        double place = Math.max(1, Math.min(BINS - 1, bin + (histogram[bin] > 0 ? rest / histogram[bin] : 0)));
        double ratio = 2 * place / BINS - 1;
        return ratio / (1 - Math.abs(ratio));
    }

    /** How far the band reaches from the estimate, upward or downward. */
    double reach(float level, boolean upward) {
        return size(level) * (upward ? above : below);
    }

    void exchange(State state) {
        state.exchange(errors);
        state.exchange(weights);
        state.exchange(histogram);
        meanError = state.exchange(meanError);
        below = state.exchange(below);
        above = state.exchange(above);
    }
}
