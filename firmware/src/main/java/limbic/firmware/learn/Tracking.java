package limbic.firmware.learn;

/** r = α r + ‖φ‖², then W += e φᵀ / r. */
final class Tracking implements Update {
    private final float forgetting;

    /** Double, because at α = 1 a float would stop growing after 2²⁴ samples. */
    private double energy;

    Tracking(float forgetting) {
        this.forgetting = forgetting;
    }

    @Override
    public void apply(Features features, float[] errors, float[][] weights) {
        energy = forgetting * energy + features.squaredNorm();
        for (int p = 0; p < errors.length; p++) {
            features.addTo(weights[p], errors[p] / (float) energy);
        }
    }

    @Override
    public void exchange(State state) {
        energy = state.exchange(energy);
    }
}
