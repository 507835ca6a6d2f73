package limbic.firmware.forecast.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.State;

/** Forecasts with one {@link Learner} for each step of the horizon. */
final class LagForecaster implements Forecaster {
    static final long UNFITTED = -1;

    /** Examples an input after which a learner counts as trained. */
    private static final int EXAMPLES_AN_INPUT = 25;

    private final LagFeatures features;
    private final Learner[] learners;
    private final float[] inputs;
    private final float[] outputs;
    private final float[] targets;
    private final int examplesNeeded;
    private int examples;
    private long quietSteps;

    /** {@code quietSteps} is as in {@link Fitted}, or {@link #UNFITTED}. */
    LagForecaster(Shape shape, LagFeatures features, Learner[] learners, long quietSteps) {
        this.quietSteps = quietSteps;
        this.features = features;
        this.learners = learners;
        inputs = new float[features.size()];
        outputs = new float[shape.targets()];
        targets = new float[shape.targets()];
        examplesNeeded =
                quietSteps != UNFITTED ? 1 : Math.max(EXAMPLES_AN_INPUT * inputs.length, 2 * shape.seasonSteps());
    }

    @Override
    public void step(Step step, Outlook[] outlooks) {
        features.add(step);
        if (quietSteps > 0) {
            quietSteps--;
            for (Outlook outlook : outlooks) {
                outlook.clear();
            }
            return;
        }
        for (int ahead = 1; ahead <= learners.length; ahead++) {
            Learner learner = learners[ahead - 1];
            if (step.learns() && features.example(ahead, inputs, targets)) {
                learner.predict(inputs, outputs);
                learner.learn(targets);
                examples += ahead == learners.length && examples < examplesNeeded ? 1 : 0;
            }
            features.question(ahead, step, inputs);
            learner.predict(inputs, outputs);
            for (int target = 0; target < outputs.length; target++) {
                outlooks[target].expected()[ahead - 1] = features.answer(target, outputs[target]);
            }
        }
    }

    @Override
    public void interrupt() {
        features.interrupt();
    }

    /** An example needs every target, so they all learn at one pace. */
    @Override
    public float progress(int target) {
        return (float) examples / examplesNeeded;
    }

    /** Each input is swept over its range while the others stay in the middle of theirs. */
    @Override
    public List<Curve> explain(int target, List<String> signals) {
        List<Curve> curves = new ArrayList<>();
        features.describe(signals, (name, range) -> {
            int input = curves.size();
            curves.add(Curve.ofInput(
                    "Effect of " + name,
                    share -> range.fromUnit((float) share),
                    share -> (probe(target, input, share) - probe(target, input, 0.5)) * features.span(target)));
        });
        return curves;
    }

    private float probe(int target, int input, double share) {
        Arrays.fill(inputs, 0.5f);
        inputs[input] = (float) share;
        learners[0].predict(inputs, outputs);
        return outputs[target];
    }

    @Override
    public void exchange(State state, int revision) {
        features.exchange(state);
        for (Learner learner : learners) {
            learner.exchange(state);
        }
        examples = state.exchange(examples);
    }
}
