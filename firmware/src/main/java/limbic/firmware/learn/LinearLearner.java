package limbic.firmware.learn;

import java.util.Arrays;

/** ŷ = W φ(x): the form that the neo-fuzzy neuron, AMHNFS, Wang-Mendel and the consequents of ANFIS share. */
final class LinearLearner implements Learner {
    private final Basis basis;
    private final Features features;
    private final Update update;
    private final float largestError;
    private final float[][] weights;
    private final float[] predicted;
    private final float[] errors;

    LinearLearner(Basis basis, int outputs, Rule rule) {
        this.basis = basis;
        features = basis.features();
        update = rule.start(features);
        largestError = update.largestError();
        weights = new float[outputs][features.size()];
        predicted = new float[outputs];
        errors = new float[outputs];
    }

    /** Starts the first output from fitted weights, unless there are none. */
    LinearLearner startingFrom(float[] fitted) {
        if (fitted.length > 0) {
            weights[0] = Require.finite("weights", fitted, features.size()).clone();
        }
        return this;
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        basis.expand(inputs);
        features.multiply(weights, predicted);
        // Most learners have one output, for which a loop would cost more than its body.
        outputs[0] = output(0);
        for (int p = 1; p < predicted.length; p++) {
            outputs[p] = output(p);
        }
    }

    /** If a weight has overflowed, learning starts anew. */
    private float output(int p) {
        if (!Float.isFinite(predicted[p])) {
            predicted[p] = 0;
            Arrays.fill(weights[p], 0);
            update.forget();
        }
        return predicted[p];
    }

    @Override
    public void learn(float[] targets) {
        errors[0] = error(targets, 0);
        for (int p = 1; p < errors.length; p++) {
            errors[p] = error(targets, p);
        }
        update.correct(features, errors, weights);
    }

    private float error(float[] targets, int p) {
        return Guarded.bounded(targets[p] - predicted[p], largestError);
    }

    @Override
    public void exchange(State state) {
        basis.exchange(state);
        for (float[] row : weights) {
            features.exchange(state, row);
        }
        update.exchange(state);
    }
}
