package limbic.tools.fit;

import java.nio.ByteBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import limbic.firmware.forecast.model.Bounds;
import limbic.firmware.forecast.model.EmotionalModels;
import limbic.firmware.forecast.model.Fitted;
import limbic.firmware.forecast.model.FuzzyModels;
import limbic.firmware.forecast.model.LagFeatures;
import limbic.firmware.forecast.model.LagModel;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.Centres;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Range;
import limbic.firmware.learn.State;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** Fits a model to a series of steps, with the features that the board will compute. */
public final class Fitter {
    private static final int LEAST_EXAMPLES = 20;

    /** Room on either side of the values seen, as a share of their span. */
    private static final float MARGIN = 0.1f;

    private Fitter() {}

    /** Returns the settings with their fit. {@code quietSteps} is as in {@link Fitted}. */
    public static Settings fit(Settings settings, Shape shape, Steps steps, long quietSteps, DoubleConsumer progress) {
        LagModel model = (LagModel) settings.model();
        float[] bounds = bounds(settings, shape, steps);
        int features = new LagFeatures(shape, settings, Fitted.ranges(bounds)).size();
        State measure = State.measuring();
        model.learner(settings, features, 1).exchange(measure);

        AtomicInteger done = new AtomicInteger();
        List<Learner> learners = IntStream.rangeClosed(1, shape.horizon())
                .parallel()
                .mapToObj(ahead -> train(settings, examples(settings, shape, steps, bounds, ahead)))
                .peek(learner -> progress.accept((double) done.incrementAndGet() / shape.horizon()))
                .toList();
        ByteBuffer saved = ByteBuffer.allocate(Math.toIntExact(measure.bytes() * learners.size()));
        learners.forEach(learner -> learner.exchange(State.savingTo(saved)));
        Fitted.Coverage coverage = new Fitted.Coverage(
                shape.signals(), shape.calendar() == null ? 0 : shape.stepMillis(), shape.horizon(), features);
        return settings.with(new Fitted(coverage, bounds, saved.array(), quietSteps));
    }

    public static Learner train(Settings settings, Examples examples) {
        return switch (settings.model().id()) {
            case "anfis" -> AnfisFit.fit(examples, settings);
            case "smn" -> NeuronFit.fit(examples, settings.whole("generations"));
            case "nfcbel" -> nfcbel(settings, examples);
            default ->
                examples.teach(FuzzyModels.around(
                        settings, Centres.clustered(examples.allInputs(), settings.whole("units")), 1));
        };
    }

    private static Learner nfcbel(Settings settings, Examples examples) {
        Learner learner = EmotionalModels.nfcbel(settings, KMeans.centres(examples, settings.whole("units")));
        Examples shuffled = examples.shuffled(1);
        for (int epoch = 0; epoch < settings.whole("epochs"); epoch++) {
            shuffled.teach(learner);
        }
        return learner;
    }

    private static float[] bounds(Settings settings, Shape shape, Steps steps) {
        float[] bounds = new float[2 * shape.signals()];
        for (int signal = 0; signal < shape.signals(); signal++) {
            DoubleSummaryStatistics seen =
                    steps.values(signal).filter(Double::isFinite).summaryStatistics();
            double margin = MARGIN
                    * (seen.getMax() > seen.getMin()
                            ? seen.getMax() - seen.getMin()
                            : Math.max(1, Math.abs(seen.getMax())));
            bounds[2 * signal] = seen.getCount() == 0 ? 0 : Math.nextDown((float) (seen.getMin() - margin));
            bounds[2 * signal + 1] = seen.getCount() == 0 ? 1 : (float) (seen.getMax() + margin);
        }
        Range given = Bounds.range(settings);
        if (given.span() > 0) {
            bounds[0] = given.fromUnit(0);
            bounds[1] = given.fromUnit(1);
        }
        return bounds;
    }

    private static Examples examples(Settings settings, Shape shape, Steps steps, float[] bounds, int ahead) {
        LagFeatures features = new LagFeatures(shape, settings, Fitted.ranges(bounds));
        Examples examples = new Examples();
        float[] inputs = new float[features.size()];
        float[] target = new float[1];
        steps.forEach(shape, step -> {
            features.add(step);
            if (step.learns() && features.example(ahead, inputs, target)) {
                examples.add(inputs, target);
            }
        });
        if (examples.size() < LEAST_EXAMPLES) {
            throw new InputException("model " + settings.model().id() + " needs " + LEAST_EXAMPLES
                    + " complete examples to fit on, and " + Words.count(steps.size(), "step") + " give "
                    + examples.size()
                    + (steps.unusable() == 0
                            ? ""
                            : ", with " + Words.count(steps.unusable(), "step") + " paused or lacking a value")
                    + ": use more of the file, or a longer one");
        }
        return examples;
    }
}
