package limbic.firmware.learn;

/** W += η e φᵀ. */
final class Gradient implements Update {
    private final float rate;

    Gradient(float rate) {
        this.rate = rate;
    }

    @Override
    public void apply(Features features, float[] errors, float[][] weights) {
        for (int p = 0; p < errors.length; p++) {
            features.addTo(weights[p], rate * errors[p]);
        }
    }
}
