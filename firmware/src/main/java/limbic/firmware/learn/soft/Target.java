package limbic.firmware.learn.soft;

import limbic.firmware.learn.State;

/** All that is known of one target, and its present estimate. */
final class Target {
    /** So many examples come before the first fit, and half as many errors before the first estimate. */
    static final int FIRST_EXAMPLES = 8;

    /**
     * In examples. The short memory is less while they are few, and grows on, so that quick ones do not cut it short.
     */
    private static final double USUAL_MEMORY = 500;

    private static final double LEAST_MEMORY = 30;
    private static final double EARLY_MEMORY_SHARE = 0.3;
    private static final double MEMORY_SHARE = 0.02;
    private static final double LONGEST_MEMORY_MILLIS = 2 * 86_400_000;

    /** The 90% quantile of the normal distribution. */
    private static final double NORMAL_REACH = 1.2816;

    /** Errors have grown to those of the kept copy after this share of the time for which it is kept. */
    private static final double STALE_SHARE = 0.5;

    /** Two errors in a row of so many usual ones widen the band at once. */
    private static final double UNUSUAL_ERRORS = 3;

    private static final double SPACING_RATE = 0.1;

    final Examples examples;
    final Fits fits;

    private final double longestMemory;
    private final Validation validation;
    private final WildValues firstValues = new WildValues();

    /** Of the estimates as they were given, and of those that a copy made long after it had last learned. */
    private final ErrorBand fresh = new ErrorBand();

    private final ErrorBand stale = new ErrorBand();
    /** The last error, and the lesser of the last two if that is unusual. Neither is stored. */
    private double lastError;

    private double lastingError;
    private double idleSteps;
    private double usualSpacing = 1;
    private double estimate = Double.NaN;
    private double low = Double.NaN;
    private double high = Double.NaN;

    Target(Sizes sizes) {
        examples = new Examples(sizes);
        fits = new Fits(sizes);
        validation = new Validation(sizes);
        longestMemory = sizes.setup.stepMillis() == 0
                ? Double.POSITIVE_INFINITY
                : LONGEST_MEMORY_MILLIS / (double) sizes.setup.stepMillis();
    }

    double memory() {
        double count = (double) examples.count();
        double early = Math.max(LEAST_MEMORY, Math.min(EARLY_MEMORY_SHARE * count, USUAL_MEMORY));
        return Math.max(early, Math.min(MEMORY_SHARE * count, longestMemory));
    }

    boolean canBeFitted() {
        return examples.count() >= FIRST_EXAMPLES;
    }

    boolean isReady() {
        return validation.trials() >= FIRST_EXAMPLES / 2;
    }

    /** Of errors well ahead. It is infinite until there are any. */
    double meanSquare() {
        return validation.trials() == 0 ? Double.POSITIVE_INFINITY : validation.meanSquare();
    }

    void adopt(Fits draft) {
        fits.copy(draft);
        fits.mix(validation.shares());
        fresh.update();
        stale.update();
    }

    void pass(long steps) {
        idleSteps += (double) steps;
    }

    /**
     * Gives the estimate for a step.
     *
     * @param doubt the variance that missing or unfamiliar inputs add
     */
    void estimate(SparseFeatures phi, double doubt) {
        if (!isReady()) {
            return;
        }
        estimate = fits.estimate(phi, fits.blend);
        double missed = Math.max(0, idleSteps / usualSpacing - 1);
        double staleness = Math.min(1, Math.sqrt(missed / (STALE_SHARE * validation.heldExamples(memory()))));
        low = Math.max(fits.floor, estimate - reach(false, staleness, doubt));
        high = estimate + reach(true, staleness, doubt);
    }

    private double reach(boolean upward, double staleness, double doubt) {
        float level = level(estimate);
        double now = fresh.reach(level, upward);
        double usual = now + staleness * Math.max(0, stale.reach(level, upward) - now);
        return Math.sqrt(usual * usual + NORMAL_REACH * NORMAL_REACH * (doubt + lastingError * lastingError));
    }

    private float level(double value) {
        double share = (value - fits.scale.least()) / (fits.scale.most() - fits.scale.least());
        return share > 1 ? 1 : share > 0 ? (float) share : 0;
    }

    /**
     * Takes an example.
     *
     * @param given the estimate that was given for its row, or NaN
     * @param doubt the variance that missing inputs added to that
     */
    void learn(float[] row, double value, double given, double doubt, HiddenLayers layers) {
        usualSpacing += SPACING_RATE * (Math.max(1, Math.min(idleSteps, 4 * usualSpacing)) - usualSpacing);
        idleSteps = 0;
        if (!fits.fitted) {
            screen(row, value);
            return;
        }
        validation.renewIfDue(layers, fits, memory());
        double error = Double.isNaN(given) ? 0 : Math.abs(value - given);
        lastingError =
                Math.min(error, lastError) > UNUSUAL_ERRORS * Math.sqrt(meanSquare()) ? Math.min(error, lastError) : 0;
        lastError = error;
        double limit = validation.largestError();
        float weight = validation.judge(row, value, doubt, memory());
        double rate = validation.rate(memory());
        add(stale, value, validation.estimate(), limit, rate);
        add(fresh, value, Double.isNaN(given) ? validation.estimate() : given, limit, rate);
        examples.add(row, value, weight);
    }

    private void add(ErrorBand band, double value, double itsEstimate, double limit, double rate) {
        band.add(level(itsEstimate), Math.max(-limit, Math.min(limit, value - itsEstimate)), rate);
    }

    /** Before there is a model to be surprised, the first values are held against each other. */
    private void screen(float[] row, double value) {
        firstValues.observe(value);
        examples.add(row, value, 1);
        for (int slot = 0; canBeFitted() && slot < Math.min(examples.size(), Examples.RECENT); slot++) {
            if (!firstValues.believes(examples.value(slot))) {
                examples.discard(slot);
            }
        }
    }

    double estimate() {
        return estimate;
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    void exchange(State state) {
        examples.exchange(state);
        fits.exchange(state);
        validation.exchange(state);
        firstValues.exchange(state);
        fresh.exchange(state);
        stale.exchange(state);
        idleSteps = state.exchange(idleSteps);
        usualSpacing = state.exchange(usualSpacing);
    }
}
