package limbic.firmware.learn;

/**
 * The neo-fuzzy neuron of Yamakawa et al. (1992): ŷ = Σᵢ Σⱼ wᵢⱼ μᵢⱼ(xᵢ).
 *
 * <p>The triangles μ are evenly spaced over [0, 1] and sum to one, so only two of each input's are ever active.
 */
final class Triangles implements Basis {
    private final int inputs;
    private final int count;

    Triangles(int inputs, int count) {
        this.inputs = Require.within("inputs", inputs, 1, Require.MOST_SIGNALS);
        this.count = Require.within("triangles", count, 2, 1024);
    }

    @Override
    public Features newFeatures() {
        return Features.inPairs(inputs * count, inputs);
    }

    @Override
    public void expand(float[] x, Features features) {
        float last = count - 1;
        for (int i = 0; i < inputs; i++) {
            float position = x[i] * last;
            int left = Math.min((int) position, count - 2);
            features.pairs[i] = i * count + left;
            features.values[i] = position - left;
        }
    }
}
