package limbic.firmware.learn;

import java.util.Arrays;

/** A vector φ of {@code size} features, of which only those at {@code indices} may differ from zero. */
final class Features {
    final int size;
    final int[] indices;
    final float[] values;

    /** The active features are the first ones, until the basis says otherwise. */
    Features(int size, int active) {
        this.size = size;
        indices = new int[active];
        values = new float[active];
        Arrays.setAll(indices, i -> i);
    }

    /** wᵀφ, for the weights that begin at {@code offset}. */
    float dot(float[] weights, int offset) {
        float sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += weights[offset + indices[k]] * values[k];
        }
        return sum;
    }

    /** w += factor φ. */
    void addTo(float[] weights, int offset, float factor) {
        for (int k = 0; k < values.length; k++) {
            weights[offset + indices[k]] += factor * values[k];
        }
    }

    float squaredNorm() {
        float sum = 0;
        for (float value : values) {
            sum += value * value;
        }
        return sum;
    }
}
