package limbic.firmware.learn;

/** φ = x: the plain synapses of ADBEL. */
final class Identity implements Basis {
    private final int inputs;

    Identity(int inputs) {
        this.inputs = Require.within("inputs", inputs, 1, Require.MOST_SIGNALS);
    }

    @Override
    public Features newFeatures() {
        return Features.dense(inputs);
    }

    @Override
    public void expand(float[] x, Features features) {
        System.arraycopy(x, 0, features.values, 0, inputs);
    }
}
