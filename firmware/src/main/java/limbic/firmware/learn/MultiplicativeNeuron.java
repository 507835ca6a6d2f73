package limbic.firmware.learn;

/** The single multiplicative neuron: ŷ = logsig(Πᵢ (wᵢ xᵢ + bᵢ)). It is fitted in batch, and learns nothing here. */
final class MultiplicativeNeuron implements Learner {
    /** Keeps a long product finite, so that a later factor of zero cannot make it NaN. */
    private static final double LARGEST_PRODUCT = 1e100;

    private final float[] parameters;

    MultiplicativeNeuron(float[] parameters) {
        this.parameters = Require.finite(
                        "parameters, which come in pairs,", parameters, (parameters.length + 1) / 2 * 2)
                .clone();
    }

    @Override
    public void predict(float[] inputs, float[] outputs) {
        double product = 1;
        for (int i = 0; i < inputs.length; i++) {
            product *= (double) parameters[2 * i] * inputs[i] + parameters[2 * i + 1];
            product = Math.max(-LARGEST_PRODUCT, Math.min(product, LARGEST_PRODUCT));
        }
        outputs[0] = FuzzyAdbel.logistic((float) product);
    }

    @Override
    public void learn(float[] targets) {}

    @Override
    public void exchange(State state) {
        state.exchange(parameters);
    }
}
