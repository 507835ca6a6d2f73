package limbic.firmware.forecast.auto;

import java.util.Arrays;

/**
 * The features of one step, for every horizon at once. Feature f at horizon h is {@code column(f)[h] * factor(f)}: what
 * is known about the step that is forecast, times what is known about the present.
 */
final class DesignMatrix {
    /** In typical deviations. It keeps one wild step from outweighing months of others. */
    static final float LARGEST = 50;

    private final float[] ones;
    private final float[][] columns;
    private final float[] factors;
    private int size;

    DesignMatrix(int horizon, int capacity) {
        ones = new float[horizon];
        Arrays.fill(ones, 1);
        columns = new float[capacity][];
        factors = new float[capacity];
    }

    static float bounded(float value) {
        return bounded(value, LARGEST);
    }

    static float bounded(float value, float limit) {
        return Math.abs(value) > limit ? Math.copySign(limit, value) : value;
    }

    void clear() {
        size = 0;
    }

    /** The column is not copied. */
    void add(float[] column, float factor) {
        columns[size] = column;
        factors[size++] = bounded(factor);
    }

    void add(float[] column) {
        add(column, 1);
    }

    void add(float factor) {
        add(ones, factor);
    }

    int size() {
        return size;
    }

    /** Copies one horizon's features. */
    void copyRow(int h, float[] row) {
        for (int f = 0; f < size; f++) {
            row[f] = columns[f][h] * factors[f];
        }
    }

    /** out[h] = Σ weights[f][h] × feature f at h. */
    void multiply(float[][] weights, float[] out) {
        Arrays.fill(out, 0);
        // Two features to a pass halve the loops. Where the count is odd, the last pass repeats one with a factor of 0.
        for (int f = 0; f < size; f += 2) {
            int next = Math.min(f + 1, size - 1);
            float[] column = columns[f];
            float[] weight = weights[f];
            float factor = factors[f];
            float[] nextColumn = columns[next];
            float[] nextWeight = weights[next];
            float nextFactor = next > f ? factors[next] : 0;
            for (int h = 0; h < out.length; h++) {
                out[h] += factor * column[h] * weight[h] + nextFactor * nextColumn[h] * nextWeight[h];
            }
        }
    }
}
