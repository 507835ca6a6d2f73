package limbic.firmware.learn.soft;

/** The features φ of one row, of which most are zero. */
final class SparseFeatures {
    /** Of those that are not zero. */
    final int[] places;

    final float[] values;
    int count;

    SparseFeatures(Sizes sizes) {
        places = new int[sizes.features];
        values = new float[sizes.features];
    }

    void add(int place, float value) {
        places[count] = place;
        values[count] = value;
        count += value == 0 ? 0 : 1;
    }

    /** wᵀφ. */
    float dot(float[] weights) {
        float even = 0;
        float odd = count % 2 == 0 ? 0 : weights[places[count - 1]] * values[count - 1];
        for (int k = 1; k < count; k += 2) {
            even += weights[places[k - 1]] * values[k - 1];
            odd += weights[places[k]] * values[k];
        }
        return even + odd;
    }
}
