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
    private static final float MEMORY_HOURS = 2500;

    /** An upper bound on the features of the target itself, and of each other signal. */
    private static final int FEATURES_A_SIGNAL = 40;

    private final int target;
    private final Range range;
    private final Knots knots;
    private final Expectation expectation;
    private final Recent recent;
    private final Covariate[] covariates;
    private final Design design;
    private final Lessons lessons;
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
        expectation = slots.seasonal() ? new Seasons(slots, horizon) : new Level(horizon);
        recent = new Recent(expectation, slots);
        covariates = IntStream.range(0, shape.signals())
                .filter(signal -> signal != target)
                .mapToObj(signal -> new Covariate(slots, horizon, signal, signal - shape.targets() - shape.inputs()))
                .toArray(Covariate[]::new);
        design = new Design(horizon, FEATURES_A_SIGNAL * shape.signals());
        describe(new Step(shape));
        lessons = new Lessons(knots, horizon, design.size(), slots.hours(MEMORY_HOURS), slots.seasonal());
        fallback = new Fallback(shape, knots, slots);
        bands = new Bands(shape, knots, slots.hours(400));
        mean = new float[horizon];
        median = new float[horizon];
        finalMedian = new float[horizon];
        widths = new float[horizon];
    }

    void step(Step step, Outlook outlook) {
        float value = step.values()[target];
        lessons.advance();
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
            Issued issued = lessons.due(k);
            if (issued.sound) {
                lessons.learn(k, actual, recent.scale());
                fallback.score(k, issued, actual, recent.scale());
                bands.learn(k, issued, actual);
            }
        }
        lessons.solveOne();
    }

    private void describe(Step step) {
        design.clear();
        recent.describe(design);
        expectation.describe(recent, design);
        for (Covariate covariate : covariates) {
            covariate.describe(step, design);
        }
    }

    private void forecast(Outlook outlook) {
        toSignal(lessons.mean.predict(design), mean);
        toSignal(lessons.median.predict(design), median);
        if (!everNegative) {
            raiseToZero();
        }
        fallback.lean(mean, outlook.expected());
        fallback.lean(median, finalMedian);
        float width = recent.scale() * (1 + recent.unrest()) / 2;
        for (int h = 0; h < widths.length; h++) {
            widths[h] = width * expectation.spread()[h];
        }
        bands.surround(finalMedian, widths, outlook);
    }

    private void toSignal(float[] departures, float[] out) {
        float scale = recent.scale();

        float[] usual = expectation.usual();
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
            Issued issued = lessons.due(k);
            design.copyRow(h, issued.features);
            issued.sound = recent.unbroken();
            issued.usual = expectation.usual()[h];
            issued.scale = recent.scale();
            issued.width = widths[h];
            issued.mean = mean[h];
            issued.median = median[h];
            issued.finalMedian = finalMedian[h];
            fallback.note(h, issued);
        }
    }

    List<Curve> explain(List<String> signals) {
        List<Curve> curves = new ArrayList<>(expectation.profiles());
        for (Covariate covariate : covariates) {
            curves.add(covariate.explain(
                    signals, feature -> recent.scale() * lessons.mean.weight(feature, mean.length - 1)));
        }
        return curves;
    }

    void allowNegatives() {
        everNegative = true;
    }

    void interrupt() {
        recent.interrupt();
        lessons.interrupt();
        fallback.interrupt();
    }

    void exchange(State state) {
        everNegative |= state.exchange(everNegative);
        range.exchange(state);
        expectation.exchange(state);
        recent.exchange(state);
        for (Covariate covariate : covariates) {
            covariate.exchange(state);
        }
        lessons.exchange(state);
        fallback.exchange(state);
        bands.exchange(state);
    }
}
