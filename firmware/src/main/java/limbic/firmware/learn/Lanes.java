package limbic.firmware.learn;

/**
 * Two long dot products at once. A sum of floats may not be reordered, so C2 cannot vectorise one. It can vectorise
 * many partial sums side by side.
 */
final class Lanes {
    /** Fewer wait for each other, and more take longer to add up. */
    private static final int LANES = 48;

    private final int length;
    private final float[] firstSums;
    private final float[] secondSums;

    Lanes(int length) {
        this.length = length;
        firstSums = new float[areWorthIt() ? length + LANES : 0];
        secondSums = firstSums.clone();
    }

    /** In a shorter sum, adding up the lanes would cost more than they save. */
    boolean areWorthIt() {
        return length >= 2 * LANES;
    }

    void multiply(float[] shared, float[] first, float[] second) {
        float[] a = firstSums;
        float[] b = secondSums;
        for (int k = 0; k < shared.length; k++) {
            float value = shared[k];
            a[k + LANES] = a[k] + value * first[k];
            b[k + LANES] = b[k] + value * second[k];
        }
    }

    float first() {
        return total(firstSums);
    }

    float second() {
        return total(secondSums);
    }

    private float total(float[] sums) {
        float even = 0;
        float odd = 0;
        for (int k = length, end = k + LANES; k < end; k += 8) {
            even += (sums[k] + sums[k + 1]) + (sums[k + 2] + sums[k + 3]);
            odd += (sums[k + 4] + sums[k + 5]) + (sums[k + 6] + sums[k + 7]);
        }
        return even + odd;
    }
}
