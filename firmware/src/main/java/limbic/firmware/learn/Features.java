package limbic.firmware.learn;

/** A vector φ of {@code size} features, and its products with a row of as many weights. */
final class Features {
    /** Four of the widest vector registers. */
    private static final int LANES = 32;

    /** In a shorter sum, adding up the lanes would cost more than they save. */
    private static final int LEAST_FOR_LANES = 3 * LANES;

    final int size;

    /** Those that may differ from zero. */
    final float[] values;

    /** The place of each value. Empty where every feature has one. */
    final int[] indices;

    private final float[] partialSums;

    private Features(int size, int active, int indexed) {
        this.size = size;
        values = new float[active];
        indices = new int[indexed];
        partialSums = new float[active < LEAST_FOR_LANES ? 0 : active + LANES];
    }

    static Features dense(int size) {
        return new Features(size, size, 0);
    }

    static Features sparse(int size, int active) {
        return new Features(size, active, active);
    }

    /** wᵀφ. */
    float dot(float[] weights) {
        if (indices.length == 0) {
            return dot(values, weights);
        }
        float sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += weights[indices[k]] * values[k];
        }
        return sum;
    }

    /** w += factor φ. */
    void addTo(float[] weights, float factor) {
        if (indices.length == 0) {
            add(values, factor, weights);
            return;
        }
        for (int k = 0; k < indices.length; k++) {
            weights[indices[k]] += factor * values[k];
        }
    }

    float squaredNorm() {
        return dot(values, values);
    }

    /** C2 vectorises this only because both arrays take the same index. */
    static void add(float[] addend, float factor, float[] sum) {
        for (int k = 0; k < addend.length; k++) {
            sum[k] += factor * addend[k];
        }
    }

    private float dot(float[] a, float[] b) {
        if (a.length >= LEAST_FOR_LANES) {
            return dotInLanes(a, b, partialSums);
        }
        float sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** A sum of floats may not be reordered, so C2 cannot vectorise one. It can vectorise these, side by side. */
    private static float dotInLanes(float[] a, float[] b, float[] sums) {
        for (int k = 0; k < a.length; k++) {
            sums[k + LANES] = sums[k] + a[k] * b[k];
        }
        float sum = 0;
        for (int k = 0, last = a.length; k < LANES; k += 4) {
            sum += (sums[last + k] + sums[last + k + 1]) + (sums[last + k + 2] + sums[last + k + 3]);
        }
        return sum;
    }
}
