package limbic.firmware.learn;

import java.util.stream.IntStream;

/** A vector φ of {@code size} features, and its products with rows of as many weights. */
final class Features {
    final int size;

    /** Every feature or, where they come in {@link #pairs}, the second of each pair. */
    final float[] values;

    /** Where all but some pairs of neighbours are zero, the place of each such pair. A pair sums to one. */
    final int[] pairs;

    /** The places of the features, in the order in which they are stored. */
    final int[] storedOrder;

    private final Lanes lanes;

    /** An odd number of rows leaves room for it. */
    private boolean lanesHoldTheNorm;

    private Features(int[] storedOrder, int active, int pairs) {
        this.storedOrder = storedOrder;
        this.pairs = new int[pairs];
        size = storedOrder.length;
        values = new float[active];
        lanes = new Lanes(pairs == 0 ? size : 0);
    }

    static Features dense(int size) {
        return dense(IntStream.range(0, size).toArray());
    }

    static Features dense(int[] storedOrder) {
        return new Features(storedOrder, storedOrder.length, 0);
    }

    static Features inPairs(int size, int pairs) {
        return new Features(IntStream.range(0, size).toArray(), pairs, pairs);
    }

    /** wᵀφ for one of the rows, which must be taken in their order: long ones are multiplied two at a time. */
    float dot(float[][] rows, int row) {
        if (!lanes.areWorthIt()) {
            return dot(rows[row]);
        }
        if (row % 2 == 1) {
            return lanes.second();
        }
        lanesHoldTheNorm = row + 1 == rows.length;
        lanes.multiply(values, rows[row], lanesHoldTheNorm ? values : rows[row + 1]);
        return lanes.first();
    }

    /** wᵀφ. */
    float dot(float[] weights) {
        if (pairs.length == 0) {
            return dot(values, weights);
        }
        float sum = 0;
        for (int k = 0; k < pairs.length; k++) {
            sum += weights[pairs[k]] * (1 - values[k]) + weights[pairs[k] + 1] * values[k];
        }
        return sum;
    }

    private static float dot(float[] a, float[] b) {
        float sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** After the last row has been multiplied. */
    float squaredNorm() {
        if (pairs.length > 0) {
            float sum = 0;
            for (float rise : values) {
                sum += (1 - rise) * (1 - rise) + rise * rise;
            }
            return sum;
        }
        if (!lanes.areWorthIt()) {
            return dot(values, values);
        }
        if (!lanesHoldTheNorm) {
            lanes.multiply(values, values, values);
        }
        return lanes.second();
    }

    /** w += factor φ. */
    void addTo(float[] weights, float factor) {
        if (pairs.length == 0) {
            add(values, factor, weights);
            return;
        }
        for (int k = 0; k < pairs.length; k++) {
            int left = pairs[k];
            float rise = values[k];
            weights[left] += factor * (1 - rise);
            weights[left + 1] += factor * rise;
        }
    }

    /** C2 vectorises this only because both arrays take the same index. */
    private static void add(float[] addend, float factor, float[] sum) {
        for (int k = 0; k < addend.length; k++) {
            sum[k] += factor * addend[k];
        }
    }

    void exchange(State state, float[] weights) {
        for (int place : storedOrder) {
            weights[place] = state.exchange(weights[place]);
        }
    }
}
