package limbic.firmware.forecast.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Floats;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Cholesky;
import limbic.firmware.learn.linear.OuterProduct;

/** Keeps each knot's forecasts until they fall due, and then teaches the two neurons from them. */
final class DelayedTrainer {
    /** Tuned: the memory of the regressions. */
    private static final float MEMORY_HOURS = 2500;

    // Tuned: ridges, in units of the error's variance: what the prior is worth, in examples.
    private static final float MEAN_RIDGE = 200;
    private static final float FIRST_MEAN_RIDGE = 60;
    private static final float MEDIAN_RIDGE = 24;
    private static final double LEAST_RIDGE = 1e-7;

    /**
     * Tuned, in standard deviations of the error. It bounds the weight of an example that the median happened to hit.
     */
    private static final float LEAST_ERROR = 0.3f;

    /** Tuned: errors far ahead overlap from step to step, so the ridge grows with this power of the horizon. */
    private static final double RIDGE_POWER = 0.75;

    /** Tuned, for a seasonal signal: the variance below which it is clean, and how much of a departure persists. */
    private static final float CLEAN_VARIANCE = 0.05f;

    private static final float PERSISTING_SHARE = 0.6f;

    /** Tuned: the memory of the error's variance, with seasons and without. */
    private static final float SEASONAL_VARIANCE_STEPS = 500;

    private static final float VARIANCE_STEPS = 50;

    /** In units of the scale. One wild error must not raise the ridge for weeks. */
    private static final float LARGEST_ERROR = 5;

    private static final float LEAST_VARIANCE = 1e-9f;

    final Neuron mean;
    final Neuron median;

    private final Knots knots;
    private final PendingForecast[][] waiting;
    private final Profile variances;
    private final double[] ridges;
    private final OuterProduct product;
    private long now;

    /** Below this variance the signal counts as clean, and the ridge falls faster still. */
    private final float clean;

    DelayedTrainer(Knots knots, Slots slots, int features, int quantiles) {
        int horizon = knots.ahead(knots.count() - 1);
        float memorySteps = slots.hours(MEMORY_HOURS);
        boolean seasonal = slots.seasonal();
        this.knots = knots;
        clean = seasonal ? CLEAN_VARIANCE : 1;
        float[] prior = new float[features];
        prior[RecentDepartures.PRESENT_DEPARTURE] = seasonal ? PERSISTING_SHARE : 1;
        product = new OuterProduct(features);
        Cholesky solver = new Cholesky(features);
        mean = new Neuron(knots, horizon, prior, memorySteps, solver);
        median = new Neuron(knots, horizon, prior, memorySteps, solver);
        variances = new Profile(knots.count(), seasonal ? SEASONAL_VARIANCE_STEPS : VARIANCE_STEPS);
        waiting = new PendingForecast[knots.count()][];
        Arrays.setAll(
                waiting,
                k -> Stream.generate(() -> new PendingForecast(features, quantiles))
                        .limit(knots.ahead(k))
                        .toArray(PendingForecast[]::new));
        ridges = IntStream.range(0, knots.count())
                .mapToDouble(k -> Math.pow(knots.ahead(k), RIDGE_POWER))
                .toArray();
    }

    void advance() {
        now++;
    }

    /** The forecast that falls due in this step. The one issued in this step then takes its place. */
    PendingForecast due(int knot) {
        return waiting[knot][(int) (now % waiting[knot].length)];
    }

    /** Weighting each example by 1 / |error| turns least squares into the median. */
    void learn(int knot, float actual, float scale) {
        PendingForecast pending = due(knot);
        float target = DesignMatrix.bounded((actual - pending.usual) / pending.scale);
        float error = DesignMatrix.bounded((actual - pending.mean) / scale, LARGEST_ERROR);
        variances.addToMean(knot, error * error + LEAST_VARIANCE);
        float deviation = (float) Math.sqrt(variances.or(knot, 1));
        float medianError = Math.abs(actual - pending.median) / pending.scale;
        // An example from when the signal was much quieter is in inflated units.
        float shrinkage = Floats.atMost(pending.scale / scale, 1);
        float importance = shrinkage * shrinkage;
        product.set(pending.features, target);
        mean.learn(knot, product, importance);
        median.learn(
                knot, product, importance * deviation / (2 * Floats.atLeast(medianError, LEAST_ERROR * deviation)));
    }

    /** Solves one regression, each in its turn. The ridge follows the noise, so a clean signal is fitted closely. */
    void solveOne() {
        solve((int) (now % (2L * knots.count())));
    }

    private void solve(int turn) {
        int knot = turn / 2;
        double variance = variances.or(knot, 1);
        double ridge = ridges[knot] * variance * Math.min(1, variance / clean) + LEAST_RIDGE;
        if (turn % 2 == 0) {
            mean.solve(knot, (knot == 0 ? FIRST_MEAN_RIDGE : MEAN_RIDGE) * ridge);
        } else {
            median.solve(knot, MEDIAN_RIDGE * ridge);
        }
    }

    void interrupt() {
        for (PendingForecast[] queue : waiting) {
            for (PendingForecast pending : queue) {
                pending.learnable = false;
            }
        }
    }

    /** Takes over from a trainer with other features. {@code places} says where its first ones lie in that. */
    void adopt(DelayedTrainer old, int[] places) {
        now = old.now;
        mean.adopt(old.mean, places);
        median.adopt(old.median, places);
        variances.copy(old.variances);
        for (int k = 0; k < waiting.length; k++) {
            for (int p = 0; p < waiting[k].length; p++) {
                waiting[k][p].adopt(old.waiting[k][p], places);
            }
            solve(2 * k);
            solve(2 * k + 1);
        }
    }

    void exchange(State state) {
        now = state.exchange(now);
        mean.exchange(state);
        median.exchange(state);
        variances.exchange(state);
        for (PendingForecast[] queue : waiting) {
            for (PendingForecast pending : queue) {
                pending.exchange(state);
            }
        }
    }
}
