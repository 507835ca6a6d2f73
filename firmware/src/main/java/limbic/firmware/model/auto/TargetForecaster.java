package limbic.firmware.model.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.learn.Range;
import limbic.firmware.learn.State;
import limbic.firmware.model.Curve;
import limbic.firmware.model.Floats;
import limbic.firmware.model.Outlook;
import limbic.firmware.model.Shape;
import limbic.firmware.model.Step;

/**
 * Forecasts one signal: its usual value, plus a departure that two small neurons learn, one for the mean and one for
 * the median.
 */
final class TargetForecaster {
    /** Tuned: the memory of the regressions, and of the quantiles. */
    private static final float MEMORY_HOURS = 2500;

    private static final float BANDS_HOURS = 400;

    /** An upper bound on the features of the target itself, and of each other signal. */
    private static final int FEATURES_A_SIGNAL = 40;

    private final int target;
    private final Range range;
    private final Knots knots;
    private final Climatology climatology;
    private final Recent recent;
    private final Covariate[] covariates;
    private final Design design;
    private final DelayedTrainer trainer;
    private final Fallback fallback;
    private final Bands bands;
    private final float[] mean;
    private final float[] median;
    private final float[] finalMedian;
    private final float[] widths;
    private boolean everNegative;

    TargetForecaster(Shape shape, Slots slots, int target, Range range) {
        this.range = range;
        this.target = target;
        int horizon = shape.horizon();
        knots = new Knots(horizon);
        climatology = slots.seasonal() ? new SeasonalClimatology(slots, horizon) : new FlatClimatology(horizon);
        recent = new Recent(climatology, slots);
        covariates = IntStream.range(0, shape.signals())
                .filter(signal -> signal != target)
                .mapToObj(signal -> new Covariate(slots, horizon, signal, signal - shape.targets() - shape.inputs()))
                .toArray(Covariate[]::new);
        design = new Design(horizon, FEATURES_A_SIGNAL * shape.signals());
        describe(new Step(shape));
        trainer = new DelayedTrainer(knots, horizon, design.size(), slots.hours(MEMORY_HOURS), slots.seasonal());
        fallback = new Fallback(shape, knots, slots);
        bands = new Bands(shape, knots, slots.hours(BANDS_HOURS));
        mean = new float[horizon];
        median = new float[horizon];
        finalMedian = new float[horizon];
        widths = new float[horizon];
    }

    void step(Step step, Outlook outlook) {
        float value = step.values()[target];
        trainer.advance();
        for (Covariate covariate : covariates) {
            covariate.observe(step);
        }
        if (!Float.isNaN(value)) {
            everNegative |= value < 0;
            range.observe(value);
            learn(range.nearest(value));
        } else if (recent.started()) {
            recent.coast();
        } else {
            return;
        }
        fallback.advance(recent.value(0));
        describe(step);
        forecast(outlook);
        remember();
    }

    private void learn(float actual) {
        recent.observe(actual);
        for (int k = 0; k < knots.count(); k++) {
            PendingForecast pending = trainer.due(k);
            if (pending.learnable) {
                trainer.learn(k, actual, recent.scale());
                fallback.score(k, pending, actual, recent.scale());
                bands.learn(k, pending, actual);
            }
        }
        trainer.solveOne();
    }

    private void describe(Step step) {
        design.clear();
        recent.describe(design);
        climatology.describe(recent, design);
        for (Covariate covariate : covariates) {
            covariate.describe(step, design);
        }
    }

    private void forecast(Outlook outlook) {
        toSignal(trainer.mean.predict(design), mean);
        toSignal(trainer.median.predict(design), median);
        if (!everNegative) {
            raiseToZero();
        }
        fallback.lean(mean, outlook.expected());
        fallback.lean(median, finalMedian);
        float width = recent.scale() * (1 + recent.unrest()) / 2;
        for (int h = 0; h < widths.length; h++) {
            widths[h] = width * climatology.spread()[h];
        }
        bands.surround(finalMedian, widths, outlook);
    }

    private void toSignal(float[] departures, float[] out) {
        float scale = recent.scale();

        float[] usual = climatology.usual();
        for (int h = 0; h < out.length; h++) {
            out[h] = usual[h] + scale * Design.bounded(departures[h]);
        }
    }

    /** What raising the negative means adds is taken from the others, so that their sum stays unbiased. */
    private void raiseToZero() {
        float sum = 0;
        float raisedSum = 0;
        for (int h = 0; h < mean.length; h++) {
            sum += mean[h];
            mean[h] = Floats.atLeast(mean[h], 0);
            raisedSum += mean[h];
            median[h] = Floats.atLeast(median[h], 0);
        }
        float share = sum < raisedSum && raisedSum > 0 ? Math.max(0.5f, sum / raisedSum) : 1;
        for (int h = 0; h < mean.length; h++) {
            mean[h] *= share;
        }
    }

    private void remember() {
        for (int k = 0; k < knots.count(); k++) {
            int h = knots.ahead(k) - 1;
            PendingForecast pending = trainer.due(k);
            design.copyRow(h, pending.features);
            pending.learnable = recent.unbroken();
            pending.usual = climatology.usual()[h];
            pending.scale = recent.scale();
            pending.width = widths[h];
            pending.mean = mean[h];
            pending.median = median[h];
            pending.finalMedian = finalMedian[h];
            fallback.note(h, pending);
        }
    }

    List<Curve> explain(List<String> signals) {
        List<Curve> curves = new ArrayList<>(climatology.profiles());
        for (Covariate covariate : covariates) {
            curves.add(covariate.explain(
                    signals, feature -> recent.scale() * trainer.mean.weight(feature, mean.length - 1)));
        }
        return curves;
    }

    void allowNegatives() {
        everNegative = true;
    }

    void interrupt() {
        recent.interrupt();
        trainer.interrupt();
        fallback.interrupt();
    }

    void exchange(State state) {
        everNegative |= state.exchange(everNegative);
        range.exchange(state);
        climatology.exchange(state);
        recent.exchange(state);
        for (Covariate covariate : covariates) {
            covariate.exchange(state);
        }
        trainer.exchange(state);
        fallback.exchange(state);
        bands.exchange(state);
    }
}
