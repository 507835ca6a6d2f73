package limbic.firmware.learn;

/** The first two layers of AMHNFS and Wang-Mendel: x̃ₗ = exp(−‖x − cₗ‖² / 2σ²). Bodyanskiy et al. (2017), eq. 3. */
final class RadialLayer {
    /** e⁻⁴⁰ is as good as zero, and keeps later products clear of slow denormal numbers. */
    private static final float LEAST_EXPONENT = -40;

    private final int inputs;
    private final float[] centres;
    private final float exponentPerDistance;

    RadialLayer(Centres given) {
        inputs = given.inputs();
        centres = given.coordinates();
        exponentPerDistance = -1 / (2 * given.width() * given.width());
    }

    int units() {
        return centres.length / inputs;
    }

    /** Fills {@code activations} and returns their sum, which is above zero. */
    float activate(float[] x, float[] activations) {
        float sum = 0;
        for (int l = 0; l < activations.length; l++) {
            activations[l] =
                    (float) Math.exp(Math.max(exponentPerDistance * squaredDistance(x, centres, l), LEAST_EXPONENT));
            sum += activations[l];
        }
        return sum;
    }

    static float squaredDistance(float[] x, float[] centres, int centre) {
        float squared = 0;
        for (int i = 0; i < x.length; i++) {
            float difference = x[i] - centres[centre * x.length + i];
            squared += difference * difference;
        }
        return squared;
    }

    void exchange(State state) {
        state.exchange(centres);
    }
}
