package limbic.firmware.learn;

import java.util.stream.IntStream;
import limbic.firmware.learn.radial.Exponential;
import limbic.firmware.learn.radial.RadialLayer;

/**
 * The adaptive multivariate hybrid neuro-fuzzy system of Bodyanskiy et al. (2017), eq. 13: φⱼₗ = μⱼ(x̃ₗ) / Σₗ x̃ₗ.
 *
 * <p>The Gaussians μ are evenly spaced over [0, 1], and σ equals their spacing.
 */
final class GaussianAmhnfs implements Basis {
    /** Far from every centre the sum tends to zero while μ₁ tends to one, so the quotient needs a bound. */
    private static final float LEAST_DIVISOR = 0.01f;

    private final RadialLayer layer;
    private final int gaussians;

    /** The peak of each feature's μⱼ. Those of one j lie together, so that the x̃ₗ are spread by copying. */
    private final float[] peaks;

    private final DenseFeatures features;

    GaussianAmhnfs(Centres centres, int gaussians) {
        layer = centres.layer();
        this.gaussians = Require.within("gaussians", gaussians, 2, 64);
        peaks = new float[layer.units() * gaussians];
        for (int k = 0; k < peaks.length; k++) {
            int j = k / layer.units();
            peaks[k] = j * Exponential.SIGMA;
        }
        // They are stored unit by unit.
        features = new DenseFeatures(IntStream.range(0, peaks.length)
                .map(stored -> stored % gaussians * layer.units() + stored / gaussians)
                .toArray());
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public void expand(float[] x) {
        float[] values = features.values;
        float divisor = Math.max(layer.activate(x, values, (gaussians - 1) * Exponential.SIGMA), LEAST_DIVISOR);
        for (int filled = layer.units(); filled < values.length; filled *= 2) {
            System.arraycopy(values, 0, values, filled, Math.min(filled, values.length - filled));
        }
        Exponential.gaussians(values, peaks, 1 / divisor);
    }

    @Override
    public void exchange(State state) {
        Centres.exchange(layer, state);
    }
}
