package limbic.firmware.model.auto;

import limbic.firmware.learn.State;

/**
 * Weighted least squares with forgetting, drawn toward a prior: (A + ridge I) w = b + ridge × prior.
 *
 * <p>It keeps the sums A = Σ x xᵀ and b = Σ x y, and solves them now and then by Cholesky's method. Unlike an inverse
 * that is updated, sums of bounded terms cannot drift or blow up, however long the input stays still. They are doubles
 * because neighbouring lags are nearly collinear.
 */
final class Regression {
    /** Added to every sum, so that one that is only ever forgotten does not become a slow denormal number. */
    private static final double TRICKLE = 1e-30;

    private final double kept;
    private final float[] weights;

    /** The lower triangle of A, row after row, and then b as one more row. */
    private final double[] sums;

    Regression(int size, float memorySteps) {
        kept = 1 - 1.0 / memorySteps;
        weights = new float[size];
        sums = new double[cells(size)];
    }

    /** The length of the scratch array that {@link #solve} needs. */
    static int cells(int size) {
        return size * (size + 3) / 2;
    }

    float[] weights() {
        return weights;
    }

    void add(float[] x, float y, float importance) {
        for (int i = 0, row = 0; i <= x.length; i++, row += i) {
            double factor = (double) importance * (i < x.length ? x[i] : y);
            int length = Math.min(i + 1, x.length);
            for (int j = 0; j < length; j++) {
                sums[row + j] = kept * sums[row + j] + factor * x[j] + TRICKLE;
            }
        }
    }

    /** The prior is {@code priorShare × prior}. */
    void solve(double ridge, float[] prior, float priorShare, double[] lower) {
        int size = weights.length;
        // Treating b as a last row leaves L⁻¹ b there.
        for (int i = 0, row = 0; i <= size; i++, row += i) {
            for (int j = 0, other = 0; j <= i && j < size; j++, other += j) {
                double rest = sums[row + j] + (i == size ? ridge * priorShare * prior[j] : i == j ? ridge : 0);
                for (int k = 0; k < j; k++) {
                    rest -= lower[row + k] * lower[other + k];
                }
                // The diagonal holds reciprocals.
                lower[row + j] = i == j ? 1 / Math.sqrt(Math.max(rest, ridge)) : rest * lower[other + j];
            }
        }
        int last = size * (size + 1) / 2;
        for (int i = size - 1; i >= 0; i--) {
            int row = i * (i + 1) / 2;
            double weight = lower[last + i] * lower[row + i];
            for (int j = 0; j < i; j++) {
                lower[last + j] -= weight * lower[row + j];
            }
            weights[i] = (float) weight;
        }
    }

    void exchange(State state) {
        state.exchange(sums);
        state.exchange(weights);
    }
}
