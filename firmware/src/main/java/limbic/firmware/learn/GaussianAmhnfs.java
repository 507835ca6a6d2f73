package limbic.firmware.learn;

/**
 * The adaptive multivariate hybrid neuro-fuzzy system of Bodyanskiy et al. (2017), eq. 13: φⱼₗ = μⱼ(x̃ₗ) / Σₗ x̃ₗ.
 *
 * <p>The Gaussians μ are evenly spaced over [0, 1], and σ equals their spacing.
 */
final class GaussianAmhnfs implements Basis {
    /** Far from every centre the sum tends to zero while μ₁ tends to one, so the quotient needs a bound. */
    private static final float LEAST_DIVISOR = 0.01f;

    /** Added to a Gaussian's tail, so that its products never become slow denormal numbers. */
    private static final float TRICKLE = 1e-12f;

    private final RadialLayer layer;
    private final float[] activations;
    private final int gaussians;

    /** The j of each feature. */
    private final float[] peaks;

    GaussianAmhnfs(Centres centres, int gaussians) {
        layer = new RadialLayer(centres);
        activations = new float[layer.units()];
        this.gaussians = Require.within("gaussians", gaussians, 2, 64);
        peaks = new float[activations.length * gaussians];
        for (int k = 0; k < peaks.length; k++) {
            peaks[k] = k % gaussians;
        }
    }

    @Override
    public Features newFeatures() {
        return Features.dense(peaks.length);
    }

    @Override
    public void expand(float[] x, Features features) {
        float divisor = Math.max(layer.activate(x, activations), LEAST_DIVISOR);
        float[] values = features.values;
        for (int l = 0; l < activations.length; l++) {
            float position = activations[l] * (gaussians - 1);
            for (int k = l * gaussians, end = k + gaussians; k < end; k++) {
                values[k] = position;
            }
        }
        fuzzify(values, peaks, 1 / divisor);
    }

    /** One long loop of plain arithmetic, which C2 vectorises. */
    private static void fuzzify(float[] positions, float[] peaks, float share) {
        for (int k = 0; k < positions.length; k++) {
            positions[k] = share / Exponential.ofHalfSquare(positions[k] - peaks[k]) + TRICKLE;
        }
    }

    @Override
    public void exchange(State state) {
        layer.exchange(state);
    }
}
