package limbic.firmware.learn.soft;

import java.util.Arrays;
import java.util.List;
import limbic.firmware.learn.State;

/**
 * Estimates targets from inputs, in their own units, and learns whenever a target is known. Scales, centres and weights
 * are all learned as it goes. It belongs to one thread, and only {@link #explain} allocates.
 *
 * <pre>{@code
 * SoftSensor sensor = new SoftSensor(new Setup(2, 1));
 * sensor.step(new double[] {110, 18.5});
 * double bearing = sensor.estimate(0);
 * sensor.learn(0, 48.2);
 * }</pre>
 *
 * <p>It fits its {@linkplain Layer layers} by least squares, the linear one alone and then with each further one, both
 * on all that it has seen and with a short memory. The estimate is the mean of those fits, weighted by their errors on
 * later examples. All targets share the hidden layers.
 */
public final class SoftSensor {
    /**
     * The band gains this share of the target's deviation for each reach of the examples that the inputs lie beyond.
     */
    private static final double UNFAMILIAR_SHARE = 0.5;

    /** Longer than any delay or memory. */
    private static final long LONGEST_GAP_STEPS = 1L << 32;

    private final Sizes sizes;
    private final HiddenLayers layers;
    private final Correlations correlations;
    private final Inputs inputs;
    private final Target[] targets;
    private final GuessErrors guesses;
    private final PastSteps past;
    private final Trainer trainer;
    private final SparseFeatures phi;
    private long budget = Long.MAX_VALUE;

    /**
     * Allocates all that it will need.
     *
     * @param setup its size
     */
    public SoftSensor(Setup setup) {
        sizes = new Sizes(setup);
        layers = new HiddenLayers(sizes);
        correlations = new Correlations(sizes.inputs);
        inputs = new Inputs(layers, correlations);
        targets = new Target[setup.targets()];
        Arrays.setAll(targets, target -> new Target(sizes));
        guesses = new GuessErrors(inputs, layers, correlations, targets);
        past = new PastSteps(sizes);
        trainer = new Trainer(targets, layers, correlations);
        phi = new SparseFeatures(sizes);
    }

    /**
     * Spreads each fit over several calls. Without this, the step at which one is due does all of it.
     *
     * @param multiplications about how many one {@link #step} or {@link #work} may spend on fitting
     */
    public void limitWork(long multiplications) {
        budget = Math.max(1, multiplications);
    }

    /** Goes on with a fit between two steps. */
    public void work() {
        trainer.work(budget);
    }

    /**
     * Takes the next step, for a setup without a clock.
     *
     * @param readings one for each input; NaN is missing
     */
    public void step(double[] readings) {
        step(readings, Double.NaN);
    }

    /**
     * Takes the next step.
     *
     * @param readings one for each input; NaN is missing
     * @param hourOfWeek since Monday 00:00 on the local clock; NaN if it is unknown
     */
    public void step(double[] readings, double hourOfWeek) {
        if (readings.length != sizes.inputs) {
            throw new IllegalArgumentException("there must be " + sizes.inputs + " readings, not " + readings.length);
        }
        work();
        boolean placed = isPlaced();
        inputs.take(readings, hourOfWeek, placed);
        double excess = 0;
        if (placed) {
            layers.expand(inputs.row, phi);
            guesses.update(phi);
            excess = Math.max(0, inputs.remoteness() - 1);
        }
        int slot = past.add(inputs.row, excess > 0);
        for (int t = 0; t < targets.length; t++) {
            double unfamiliar = UNFAMILIAR_SHARE * excess * targets[t].fits.scale.deviation();
            targets[t].pass(1);
            targets[t].estimate(phi, guesses.variance(t) + unfamiliar * unfamiliar);
            if (slot != PastSteps.NONE) {
                past.set(slot, t, targets[t].estimate(), isBlind() ? Double.POSITIVE_INFINITY : guesses.variance(t));
            }
        }
    }

    private boolean isPlaced() {
        boolean placed = false;
        for (Target target : targets) {
            placed |= target.fits.fitted;
        }
        return placed;
    }

    private boolean isBlind() {
        return inputs.missingCount() == sizes.inputs;
    }

    /**
     * Lets time pass without readings.
     *
     * @param steps how many were left out, or {@link Long#MAX_VALUE} if that is unknown
     */
    public void skip(long steps) {
        long skipped = Math.max(0, Math.min(steps, LONGEST_GAP_STEPS));
        inputs.skip(skipped);
        past.skip(skipped);
    }

    /** The present step is not normal, so that no reading which is about it will be learned. */
    public void withhold() {
        past.withhold();
    }

    /**
     * Learns a fresh reading, which is about the step as long ago as the setup's delay.
     *
     * @param target which one
     * @param value its reading; NaN teaches nothing
     */
    public void learn(int target, double value) {
        int slot = past.sampled();
        if (slot != PastSteps.NONE && Math.abs(value) <= Inputs.LARGEST && past.teaches(slot, target)) {
            double doubt = past.guessVariance(slot, target);
            targets[target].learn(past.row(slot), value, past.estimate(slot, target), doubt, layers);
            trainer.noteExample(past.isUnfamiliar(slot));
        }
    }

    /**
     * Holds a reading against the estimate that was given for the step that it is about.
     *
     * @param target which one
     * @param value its reading
     * @return the reading less that estimate, or NaN if there was none, or it rested on guessed inputs
     */
    public double residual(int target, double value) {
        int slot = past.sampled();
        boolean sure = slot != PastSteps.NONE && past.guessVariance(slot, target) <= targets[target].meanSquare();
        return sure ? value - past.estimate(slot, target) : Double.NaN;
    }

    /**
     * Gives the estimate for the present step. It never uses that step's own reading.
     *
     * @param target which one
     * @return the estimate, or NaN until a dozen readings have been learned
     */
    public double estimate(int target) {
        return targets[target].estimate();
    }

    /**
     * Gives the band's lower end.
     *
     * @param target which one
     * @return the value that a tenth of the readings are expected to be below
     */
    public double low(int target) {
        return targets[target].low();
    }

    /**
     * Gives the band's upper end.
     *
     * @param target which one
     * @return the value that a tenth of the readings are expected to be above
     */
    public double high(int target) {
        return targets[target].high();
    }

    /**
     * Tells whether the estimate is worth using.
     *
     * @param target which one
     * @return false if the missing inputs are all of them, or hold over half of what the model explains
     */
    public boolean hasEnoughInputs(int target) {
        double deviation = targets[target].fits.scale.deviation();
        double meanSquare = targets[target].meanSquare();
        return !isBlind() && guesses.variance(target) <= Math.max(deviation * deviation - meanSquare, meanSquare) / 2;
    }

    /**
     * Tells whether the residual says more about the target than about a guess.
     *
     * @param target which one
     * @return false if missing inputs add more to the variance than the model's own errors do
     */
    public boolean hasSureInputs(int target) {
        return !isBlind() && guesses.variance(target) <= targets[target].meanSquare();
    }

    /**
     * Counts what it has learned.
     *
     * @param target which one
     * @return how many of its readings
     */
    public long examples(int target) {
        return targets[target].examples.count();
    }

    /**
     * Gives the usual error.
     *
     * @param target which one
     * @return the root mean square of recent errors, made well after the last fit; NaN while there is no estimate
     */
    public double usualError(int target) {
        return targets[target].isReady() ? Math.sqrt(targets[target].meanSquare()) : Double.NaN;
    }

    /**
     * Gives the error to beat.
     *
     * @param target which one
     * @return the standard deviation of its readings, which is the error of always giving their mean
     */
    public double deviation(int target) {
        return targets[target].fits.scale.deviation();
    }

    /**
     * Reads the model. This allocates, and takes as long as some thousand steps.
     *
     * @param target which one
     * @return what it has learned, which is empty while there is no estimate
     */
    public Explanation explain(int target) {
        if (!targets[target].isReady()) {
            return new Explanation(List.of(), List.of());
        }
        Probe probe = new Probe(layers, targets[target], inputs.origins);
        List<Explanation.Effect> effects = new Effects(probe).ranked();
        return new Explanation(effects, new Rules(probe, effects).ranked());
    }

    /**
     * Saves, restores or measures all that it has learned.
     *
     * @param state what to exchange with
     */
    public void exchange(State state) {
        layers.exchange(state);
        correlations.exchange(state);
        inputs.exchange(state);
        past.exchange(state);
        for (Target target : targets) {
            target.exchange(state);
        }
        if (state.restores()) {
            trainer.forgetSums();
        }
    }
}
