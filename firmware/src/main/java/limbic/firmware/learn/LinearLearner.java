package limbic.firmware.learn;

/** ŷ = W φ(x): the form that the neo-fuzzy neuron, AMHNFS, Wang-Mendel and the consequents of ANFIS share. */
final class LinearLearner implements Learner {
    private final Basis basis;
    private final Features features;
    private final Update update;
    private final float[][] weights;
    private final float[] predicted;

    LinearLearner(Basis basis, int outputs, Rule rule) {
        this.basis = basis;
        features = basis.newFeatures();
        update = rule.start(features);
        weights = new float[outputs][features.size];
        predicted = new float[outputs];
    }

    /** Starts the first output from fitted weights, unless there are none. */
    LinearLearner startingFrom(float[] fitted) {
        if (fitted.length > 0) {
            weights[0] = Require.finite("weights", fitted, features.size).clone();
        }
        return this;
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        basis.expand(inputs, features);
        for (int p = 0; p < predicted.length; p++) {
            predicted[p] = features.dot(weights, p);
            outputs[p] = predicted[p];
        }
    }

    @Override
    public void learn(float[] targets) {
        update.observe(features);
        for (int p = 0; p < predicted.length; p++) {
            // Bounded, so that too high a rate oscillates and does not overflow.
            update.correct(features, Guarded.bounded(targets[p] - predicted[p]), weights[p]);
        }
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
