package limbic.firmware.learn;

import limbic.firmware.learn.linear.Triangle;

/**
 * The neo-fuzzy neuron of Yamakawa et al. (1992): ŷ = Σᵢ Σⱼ wᵢⱼ μᵢⱼ(xᵢ).
 *
 * <p>The triangles μ are evenly spaced over [0, 1] and sum to one, so only two of each input's are ever active.
 */
final class Triangles implements Basis {
    private final int inputs;
    private final int count;
    private final PairedFeatures features;

    private final float span;

    Triangles(int inputs, int count) {
        this.inputs = Require.within("inputs", inputs, 1, Require.MOST_SIGNALS);
        this.count = Require.within("triangles", count, 2, 1024);
        span = Triangle.span(count);
        features = new PairedFeatures(inputs * count, inputs);
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public void expand(float[] x) {

        for (int i = 0; i < inputs; i++) {
            int left = Triangle.left(x[i], span);
            features.places[i] = i * count + left;
            features.rises[i] = Triangle.rise(x[i], count, left);
        }
    }
}
