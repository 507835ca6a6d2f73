package limbic.firmware.learn;

import limbic.firmware.learn.radial.RadialLayer;

/** The Wang-Mendel system, a zero-order Sugeno one: φₗ = x̃ₗ / Σ x̃. Bodyanskiy et al. (2017), eq. 6. */
final class WangMendel implements Basis {
    private final RadialLayer layer;
    private final DenseFeatures features;

    WangMendel(Centres centres) {
        layer = centres.layer();
        features = new DenseFeatures(layer.units());
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public void expand(float[] x) {
        float sum = layer.activate(x, features.values, 1);
        for (int l = 0; l < features.size(); l++) {
            features.values[l] /= sum;
        }
    }

    @Override
    public void exchange(State state) {
        Centres.exchange(layer, state);
    }
}
