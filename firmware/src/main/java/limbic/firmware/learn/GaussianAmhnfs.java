package limbic.firmware.learn;

/**
 * The adaptive multivariate hybrid neuro-fuzzy system of Bodyanskiy et al. (2017), eq. 13: φⱼₗ = μⱼ(x̃ₗ) / Σₗ x̃ₗ.
 *
 * <p>The Gaussians μ are evenly spaced over [0, 1], and σ equals their spacing.
 */
final class GaussianAmhnfs implements Basis {
    /** Far from every centre the sum tends to zero while μ₁ tends to one, so the quotient needs a bound. */
    private static final float LEAST_DIVISOR = 0.01f;

    private final RadialLayer layer;
    private final float[] activations;
    private final int gaussians;

    GaussianAmhnfs(Centres centres, int gaussians) {
        layer = new RadialLayer(centres);
        activations = new float[layer.units()];
        this.gaussians = Require.within("gaussians", gaussians, 2, 64);
    }

    @Override
    public Features newFeatures() {
        return new Features(activations.length * gaussians, activations.length * gaussians);
    }

    @Override
    public void expand(float[] x, Features features) {
        float divisor = Math.max(layer.activate(x, activations), LEAST_DIVISOR);
        for (int l = 0; l < activations.length; l++) {
            float position = activations[l] * (gaussians - 1);
            for (int j = 0; j < gaussians; j++) {
                float distance = position - j;
                features.values[l * gaussians + j] =
                        (float) Math.exp(Math.max(-distance * distance / 2, -40)) / divisor;
            }
        }
    }

    @Override
    public void exchange(State state) {
        layer.exchange(state);
    }
}
