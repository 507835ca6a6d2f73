package limbic.firmware.learn;

import java.util.Arrays;

/**
 * Recursive least squares: k = Pφ / (α + φᵀPφ), W += e kᵀ, P = (P − k φᵀP) / α.
 *
 * <p>As written, that overflows in float. Memberships that sum to one are collinear, so P grows by 1/α a sample in
 * directions that no input excites, and rounding makes it indefinite. Here P = U D Uᵀ is updated in factors (Bierman,
 * 1977), which keeps it positive, and D never exceeds its first value, which keeps it bounded.
 */
final class LeastSquares implements Update {
    /** 32 MiB of covariance. */
    private static final int MOST_WEIGHTS = 4096;

    private final float forgetting;
    private final float growth;
    private final float variance;
    private final float[] diagonal;

    /** U above its unit diagonal, one column after another, and then one of zeros. Like the rest, in stored order. */
    private final float[] upper;

    private final float[] dense;
    private final float[] gain;

    LeastSquares(int size, float forgetting, float variance) {
        Require.within("weights an output under least squares", size, 1, MOST_WEIGHTS);
        this.forgetting = forgetting;
        growth = 1 / forgetting;
        this.variance = variance;
        diagonal = new float[size];
        upper = new float[size * (size + 1) / 2];
        dense = new float[size + 1];
        gain = new float[size];
        Arrays.fill(diagonal, variance);
    }

    @Override
    public void apply(Features features, float[] errors, float[][] weights) {
        int[] order = features.storedOrder;
        Arrays.fill(gain, 0);
        features.addTo(gain, 1);
        for (int j = 0; j < order.length; j++) {
            dense[j] = gain[order[j]];
        }
        float share = updateFactors();
        for (int p = 0; p < errors.length; p++) {
            float[] row = weights[p];
            for (int j = 0; j < order.length; j++) {
                row[order[j]] += errors[p] * share * gain[j];
            }
        }
    }

    /** Leaves Pφ in {@code gain}, and returns 1 / (α + φᵀPφ). Each pass over a column also projects φ on the next. */
    private float updateFactors() {
        float divisor = forgetting;
        float share = growth;
        float projection = dense[0];
        for (int j = 0, column = 0; j < diagonal.length; column += j, j++) {
            float scaled = diagonal[j] * projection;
            float correction = -projection * share;
            float next = divisor + scaled * projection;
            share = 1 / next;
            float faded = diagonal[j] * (divisor * share) * growth;
            diagonal[j] = faded < variance ? faded : variance;
            divisor = next;
            int following = column + j;
            projection = dense[j + 1] + upper[following + j] * dense[j];
            for (int i = 0; i < j; i++) {
                float old = upper[column + i];
                upper[column + i] = old + gain[i] * correction;
                gain[i] += old * scaled;
                projection += upper[following + i] * dense[i];
            }
            gain[j] = scaled;
        }
        return share;
    }

    @Override
    public void exchange(State state) {
        state.exchange(diagonal);
        for (int cell = 0; cell < upper.length - diagonal.length; cell++) {
            upper[cell] = state.exchange(upper[cell]);
        }
    }
}
