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
    private final float variance;
    private final float[] diagonal;

    /** U above its unit diagonal, one column after another. */
    private final float[] upper;

    private final float[] dense;
    private final float[] gain;

    LeastSquares(int size, float forgetting, float variance) {
        Require.within("weights an output under least squares", size, 1, MOST_WEIGHTS);
        this.forgetting = forgetting;
        this.variance = variance;
        diagonal = new float[size];
        upper = new float[size * (size - 1) / 2];
        dense = new float[size];
        gain = new float[size];
        Arrays.fill(diagonal, variance);
    }

    @Override
    public void apply(Features features, float[] errors, float[][] weights) {
        Arrays.fill(dense, 0);
        features.addTo(dense, 1);
        float divisor = updateFactors();
        for (int p = 0; p < errors.length; p++) {
            Features.add(gain, errors[p] / divisor, weights[p]);
        }
    }

    /** Leaves Pφ in {@code gain}, and returns α + φᵀPφ. */
    private float updateFactors() {
        float divisor = forgetting;
        for (int j = 0, column = 0; j < diagonal.length; column += j, j++) {
            float projection = dense[j];
            for (int i = 0; i < j; i++) {
                projection += upper[column + i] * dense[i];
            }
            float scaled = diagonal[j] * projection;
            float correction = -projection / divisor;
            float next = divisor + scaled * projection;
            diagonal[j] = Math.min(diagonal[j] * (divisor / next) / forgetting, variance);
            divisor = next;
            for (int i = 0; i < j; i++) {
                float old = upper[column + i];
                upper[column + i] = old + gain[i] * correction;
                gain[i] += old * scaled;
            }
            gain[j] = scaled;
        }
        return divisor;
    }

    @Override
    public void exchange(State state) {
        state.exchange(diagonal);
        state.exchange(upper);
    }
}
