package limbic.firmware.forecast.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.forecast.model.Floats;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.Range;
import limbic.firmware.learn.State;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one signal: its usual value, plus a departure that two small neurons learn, one for the mean and one for
 * the median.
 */
final class TargetForecaster {
    /** An upper bound on the features of the target itself, and of each other signal. */
    private static final int FEATURES_A_SIGNAL = 40;

    private final int target;
    private final Range range;
    private final Knots knots;
    private final Climatology climatology;
    private final RecentDepartures recent;
    private final Covariate[] covariates;
    private final Scaling[] scalings;
    private final DesignMatrix design;
    private final RecentDays days;
    private final DelayedTrainer trainer;
    private final Fallback fallback;
    private final Bands bands;
    private final float[] mean;
    private final float[] median;
    private final float[] finalMedian;
    private final float[] widths;
    private final Slots slots;

    /** What was read from a state of revision 1, until it is migrated. */
    private @Nullable DelayedTrainer firstTrainer;

    TargetForecaster(Shape shape, Slots slots, int target, Range range) {
        this.range = range;
        this.target = target;
        this.slots = slots;
        int horizon = shape.horizon();
        knots = new Knots(horizon);
        climatology = slots.seasonal() ? new SeasonalClimatology(slots, horizon) : new FlatClimatology(horizon);
        recent = new RecentDepartures(climatology, slots);
        covariates = IntStream.range(0, shape.signals())
                .filter(signal -> signal != target)
                .mapToObj(signal -> new Covariate(slots, horizon, signal, signal - shape.targets() - shape.inputs()))
                .toArray(Covariate[]::new);
        scalings = IntStream.range(0, slots.seasonal() ? shape.known() : 0)
                .mapToObj(known -> new Scaling(shape, slots, known))
                .toArray(Scaling[]::new);
        design = new DesignMatrix(horizon, FEATURES_A_SIGNAL * shape.signals());
        describe(new Step(shape));
        trainer = new DelayedTrainer(
                knots, slots, design.size(), shape.quantiles().size());
        fallback = new Fallback(shape, knots, slots);
        days = new RecentDays(shape, slots);
        bands = new Bands(shape, knots, slots, days);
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
        for (Scaling scaling : scalings) {
            scaling.observe(step);
        }
        if (!Float.isNaN(value)) {
            range.observe(value);
            observe(step, range.nearest(value));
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

    private void observe(Step step, float actual) {
        recent.observe(actual, step.learns());
        days.observe(actual, step.learns());
        for (int k = 0; k < knots.count(); k++) {
            if (trainer.due(k).learnable) {
                fallback.score(k, trainer.due(k), actual, recent.scale(), step.learns());
            }
        }
        if (step.learns()) {
            learn(step, actual);
        }
    }

    private void learn(Step step, float actual) {
        for (int k = 0; k < knots.count(); k++) {
            if (trainer.due(k).learnable) {
                trainer.learn(k, actual, recent.scale());
                bands.learn(k, trainer.due(k), actual);
            }
        }
        trainer.solveOne();
        for (Scaling scaling : scalings) {
            scaling.learn(step, actual, recent.scale());
        }
    }

    private void describe(Step step) {
        design.clear();
        recent.describe(design);
        climatology.describe(recent, design);
        for (Covariate covariate : covariates) {
            covariate.describe(step, design);
        }
        for (Scaling scaling : scalings) {
            scaling.describe(step, climatology.usual(), recent.scale(), design);
        }
    }

    private void forecast(Outlook outlook) {
        toSignal(trainer.mean.predict(design), mean);
        toSignal(trainer.median.predict(design), median);
        if (outlook.floor() > Float.NEGATIVE_INFINITY) {
            raiseTo(outlook.floor());
        }
        fallback.lean(mean, outlook.expected());
        fallback.lean(median, finalMedian);
        float width = recent.scale() * (1 + recent.unrest()) / 2;
        for (int h = 0; h < widths.length; h++) {
            widths[h] = width * climatology.spread()[h];
        }
        bands.surround(finalMedian, widths, outlook);
        days.keepConstants(outlook);
    }

    private void toSignal(float[] departures, float[] out) {
        float scale = recent.scale();

        float[] usual = climatology.usual();
        for (int h = 0; h < out.length; h++) {
            out[h] = usual[h] + scale * DesignMatrix.bounded(departures[h]);
        }
    }

    /** What raising the low means adds is taken from the others, so that their sum stays unbiased. */
    private void raiseTo(float floor) {
        float sum = 0;
        float raisedSum = 0;
        for (int h = 0; h < mean.length; h++) {
            sum += mean[h] - floor;
            mean[h] = Floats.atLeast(mean[h], floor);
            raisedSum += mean[h] - floor;
            median[h] = Floats.atLeast(median[h], floor);
        }
        if (sum < raisedSum && raisedSum > 0) {
            float share = Math.max(0.5f, sum / raisedSum);
            for (int h = 0; h < mean.length; h++) {
                mean[h] = floor + share * (mean[h] - floor);
            }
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
            bands.note(h, pending);
        }
    }

    List<Curve> explain(List<String> signals) {
        List<Curve> curves = new ArrayList<>(climatology.profiles());
        for (Covariate covariate : covariates) {
            curves.add(covariate.explain(
                    signals, feature -> recent.scale() * trainer.mean.weight(feature, mean.length - 1)));
        }
        for (Scaling scaling : scalings) {
            curves.add(scaling.explain(signals));
        }
        return curves;
    }

    void resume() {
        recent.resume();
        trainer.interrupt();
        fallback.resume();
    }

    void interrupt() {
        recent.interrupt();
        trainer.interrupt();
        fallback.interrupt();
    }

    void exchange(State state, int revision) {
        if (revision == 1) {
            state.exchange(false);
        }
        range.exchange(state);
        climatology.exchange(state);
        recent.exchange(state, revision);
        for (Covariate covariate : covariates) {
            covariate.exchange(state);
        }
        firstTrainer =
                revision == 1 ? new DelayedTrainer(knots, slots, firstLayout().features(), 0) : null;
        (firstTrainer == null ? trainer : firstTrainer).exchange(state);
        fallback.exchange(state);
        bands.exchange(state, revision);
        if (revision >= 2) {
            days.exchange(state);
            for (Scaling scaling : scalings) {
                scaling.exchange(state);
            }
        }
    }

    private FirstLayout firstLayout() {
        return new FirstLayout(design.size() - Scaling.FEATURES * scalings.length, slots.seasonal());
    }

    void migrate() {
        trainer.adopt(Objects.requireNonNull(firstTrainer), firstLayout().places());
        firstTrainer = null;
    }
}
