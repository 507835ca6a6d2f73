package limbic.firmware.learn.radial;

import java.util.Arrays;

/** The first two layers of AMHNFS and Wang-Mendel: x̃ₗ = exp(−‖x − cₗ‖² / 2σ²). Bodyanskiy et al. (2017), eq. 3. */
public final class RadialLayer {
    private final float[][] centres;

    private float exponentPerDistance;

    public RadialLayer(int inputs, int units) {
        Exponential.load();
        centres = new float[inputs][units];
    }

    /** {@code coordinates} are one centre after another, and {@code width} is σ. */
    public void place(float[] coordinates, float width) {
        for (int k = 0; k < coordinates.length; k++) {
            centres[k % centres.length][k / centres.length] = coordinates[k];
        }
        exponentPerDistance = -1 / (2 * width * width);
    }

    public int units() {
        return centres[0].length;
    }

    /** For each input, its coordinate in every centre. They are the layer's own. */
    public float[][] centres() {
        return centres;
    }

    /** Fills the first {@code activations} with each x̃ₗ times {@code scale}. Returns Σ x̃ₗ, which is above zero. */
    public float activate(float[] x, float[] activations, float scale) {
        measure(x, activations);
        float sum = 0;
        for (int l = 0, units = units(); l < units; l++) {
            float activation = Exponential.ofNegative(exponentPerDistance * activations[l]);
            activations[l] = scale * activation;
            sum += activation;
        }
        return sum;
    }

    /** Four inputs to a pass, because a loop over so few centres costs as much to start as to run. */
    public void measure(float[] x, float[] squaredDistances) {
        Arrays.fill(squaredDistances, 0, units(), 0);
        int i = 0;
        for (; i + 4 <= x.length; i += 4) {
            float[] first = centres[i];
            float[] second = centres[i + 1];
            float[] third = centres[i + 2];
            float[] fourth = centres[i + 3];
            float x1 = x[i];
            float x2 = x[i + 1];
            float x3 = x[i + 2];
            float x4 = x[i + 3];
            for (int l = 0; l < first.length; l++) {
                squaredDistances[l] += (squared(x1 - first[l]) + squared(x2 - second[l]))
                        + (squared(x3 - third[l]) + squared(x4 - fourth[l]));
            }
        }
        for (; i < x.length; i++) {
            for (int l = 0; l < units(); l++) {
                squaredDistances[l] += squared(x[i] - centres[i][l]);
            }
        }
    }

    private static float squared(float value) {
        return value * value;
    }
}
