package limbic.firmware.learn.soft;

import limbic.firmware.learn.State;

/**
 * Tries the fits on examples that come well after all that they have learned, by keeping a copy that it seldom renews.
 * Errors one step ahead would always favour the shortest memory.
 */
final class Validation {
    /**
     * An error counts as no more than so many usual ones, and its example's weight falls with the square of the rest.
     */
    private static final double BELIEVED_ERRORS = 8;

    /** After errors of exactly zero, one that recurs counts by this share of itself. */
    private static final double RECURRING_SHARE = 1e-3;

    /** Tuned: a fit's share falls with this power of its mean squared error. */
    private static final double POWER = 6;

    /** Errors are averaged over this share of those so far, and at most over so many short memories. */
    private static final double AVERAGED_SHARE = 0.4;

    private static final double AVERAGED_MEMORIES = 6;

    /** The copy is renewed after this share of the examples so far, and at the latest after so many short memories. */
    private static final double HELD_SHARE = 0.08;

    private static final double HELD_MEMORIES = 2;

    private final HiddenLayers layers;
    private final Fits fits;
    private final SparseFeatures phi;
    private final double[] meanSquares;
    private final double[] shares;
    private double meanSquare;
    private long trials;
    private long sinceRenewal;
    private int surprises;
    private double estimate;

    Validation(Sizes sizes) {
        layers = new HiddenLayers(sizes);
        fits = new Fits(sizes);
        phi = new SparseFeatures(sizes);
        meanSquares = new double[fits.weights.length];
        shares = meanSquares.clone();
    }

    /** For how many examples the copy is kept. */
    double heldExamples(double memory) {
        return Math.min(1 + HELD_SHARE * (double) trials, HELD_MEMORIES * memory);
    }

    /** The share that the newest error has in an average. */
    double rate(double memory) {
        return 1 / Math.max(1, Math.min(AVERAGED_SHARE * (double) trials, AVERAGED_MEMORIES * memory));
    }

    void renewIfDue(HiddenLayers newLayers, Fits newFits, double memory) {
        if (trials == 0 || ++sinceRenewal >= heldExamples(memory)) {
            layers.copy(newLayers);
            fits.copy(newFits);
            sinceRenewal = 0;
        }
    }

    /**
     * Returns the weight that the example deserves. Surprises in a row are believed ever more. An error that comes of
     * the {@code doubt} of guessed inputs is not the model's own.
     */
    float judge(float[] row, double value, double doubt, double memory) {
        layers.expand(row, phi);
        estimate = fits.estimate(phi, fits.blend);
        double error = Math.abs(value - estimate);
        double limit = Math.max(largestError(), surprises > 0 ? RECURRING_SHARE * error : 0);
        double believed = error > limit ? Math.min(1, Math.scalb(limit, surprises) / error) : 1;
        surprises = error > limit ? Math.min(surprises + 1, Long.SIZE) : 0;
        double sureness = doubt > 0 && trials > 0 ? meanSquare / (meanSquare + doubt) : 1;
        trials++;
        double rate = rate(memory) * squared(sureness);
        meanSquare += rate * (squared(Math.min(error, limit)) - meanSquare);
        for (int fit = 0; fit < meanSquares.length; fit++) {
            double own = Math.abs(value - fits.estimate(phi, fits.weights[fit]));
            meanSquares[fit] += rate * (squared(error > limit ? own * (limit / error) : own) - meanSquares[fit]);
        }
        return (float) (squared(believed) * sureness);
    }

    /** Until there are errors to go by, the target's own spread stands in. */
    double largestError() {
        return BELIEVED_ERRORS
                * Math.sqrt(meanSquare + squared(fits.scale.deviation()) / squared(1.0 + (double) trials));
    }

    private static double squared(double value) {
        return value * value;
    }

    /** What the copy gave for the last example. */
    double estimate() {
        return estimate;
    }

    long trials() {
        return trials;
    }

    double meanSquare() {
        return meanSquare;
    }

    /** The share of each fit in the estimate. The array is used again. */
    double[] shares() {
        double least = Double.POSITIVE_INFINITY;
        for (double own : meanSquares) {
            least = Math.min(least, own);
        }
        double sum = 0;
        for (int fit = 0; fit < shares.length; fit++) {
            shares[fit] = meanSquares[fit] > least ? Math.pow(least / meanSquares[fit], POWER) : 1;
            sum += shares[fit];
        }
        for (int fit = 0; fit < shares.length; fit++) {
            shares[fit] /= sum;
        }
        return shares;
    }

    void exchange(State state) {
        layers.exchange(state);
        fits.exchange(state);
        state.exchange(meanSquares);
        meanSquare = state.exchange(meanSquare);
        trials = state.exchange(trials);
        sinceRenewal = state.exchange(sinceRenewal);
        surprises = state.exchange(surprises);
    }
}
