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
    private final float[][] upper;

    private final float[] dense;
    private final float[] gain;
    private float share;

    LeastSquares(int size, float forgetting, float variance) {
        Require.within("weights an output under least squares", size, 1, MOST_WEIGHTS);
        this.forgetting = forgetting;
        growth = 1 / forgetting;
        this.variance = variance;
        diagonal = new float[size];
        upper = new float[size + 1][];
        Arrays.setAll(upper, float[]::new);
        dense = new float[size + 1];
        gain = new float[size];
        Arrays.fill(diagonal, variance);
    }

    @Override
    public void observe(Features features) {
        Arrays.fill(gain, 0);
        features.addTo(gain, 1);
        for (int j = 0; j < gain.length; j++) {
            dense[j] = gain[features.storedOrder[j]];
        }
        share = updateFactors();
    }

    @Override
    public void correct(Features features, float error, float[] weights) {
        for (int j = 0; j < gain.length; j++) {
            weights[features.storedOrder[j]] += error * share * gain[j];
        }
    }

    /** Leaves Pφ in {@code gain}, and returns 1 / (α + φᵀPφ). Each pass over a column also projects φ on the next. */
    private float updateFactors() {
        float divisor = forgetting;
        float reciprocal = growth;
        float projection = dense[0];
        for (int j = 0; j < diagonal.length; j++) {
            float scaled = diagonal[j] * projection;
            float correction = -projection * reciprocal;
            float next = divisor + scaled * projection;
            reciprocal = 1 / next;
            diagonal[j] = Math.min(diagonal[j] * (divisor * reciprocal) * growth, variance);
            divisor = next;
            float[] column = upper[j];
            float[] following = upper[j + 1];
            projection = dense[j + 1] + following[j] * dense[j];
            for (int i = 0; i < column.length; i++) {
                float old = column[i];
                column[i] = old + gain[i] * correction;
                gain[i] += old * scaled;
                projection += following[i] * dense[i];
            }
            gain[j] = scaled;
        }
        return reciprocal;
    }

    @Override
    public void exchange(State state) {
        state.exchange(diagonal);
        for (int j = 0; j < diagonal.length; j++) {
            state.exchange(upper[j]);
        }
    }
}
