package limbic.firmware.forecast.auto;

import java.util.Arrays;
import limbic.firmware.forecast.model.Floats;
import limbic.firmware.learn.State;

/**
 * Mixes three estimates of one quantile, in shares that are learned at each knot by exponentiated gradient on the
 * pinball loss: share ← share × (1 + rate × slope × (estimate − mix) / usual error), and then rescaled to sum to 1. A
 * mix of calibrated estimates need not be calibrated, so toward the tails a small shift follows the same slope.
 */
final class MixtureWeights {
    static final int ESTIMATES = 3;

    /** Tuned. */
    private static final float RATE = 0.05f;

    private static final float SHIFT_RATE = 0.005f;

    /** So that an estimate that has been of no use can come back. */
    private static final float LEAST_SHARE = 0.001f;

    /** In usual errors. It keeps every factor positive. */
    private static final float LARGEST_GAP = 5;

    private final float level;
    private final float[][] shares;
    private final float[] shifts;

    MixtureWeights(float level, int knots) {
        this.level = level;
        shares = new float[ESTIMATES][knots];
        shifts = new float[knots];
        for (float[] share : shares) {
            Arrays.fill(share, 1f / ESTIMATES);
        }
    }

    /** One estimate's share at each knot. */
    float[] of(int estimate) {
        return shares[estimate];
    }

    /** At each knot, in widths. */
    float[] shifts() {
        return shifts;
    }

    void learn(int knot, float[] estimates, float width, float actual, float usualError) {
        float mix = 0;
        for (int e = 0; e < ESTIMATES; e++) {
            mix += shares[e][knot] * estimates[e];
        }
        float slope = actual > mix + shifts[knot] * width ? level : level - 1;
        shifts[knot] +=
                SHIFT_RATE * Math.abs(2 * level - 1) * slope * Floats.atMost(width / usualError, usualError / width);
        float sum = 0;
        for (int e = 0; e < ESTIMATES; e++) {
            float gap = DesignMatrix.bounded((estimates[e] - mix) / usualError, LARGEST_GAP);
            shares[e][knot] = Floats.atLeast(shares[e][knot] * (1 + RATE * slope * gap), LEAST_SHARE);
            sum += shares[e][knot];
        }
        for (float[] share : shares) {
            share[knot] /= sum;
        }
    }

    void exchange(State state) {
        state.exchange(shifts);
        for (float[] share : shares) {
            state.exchange(share);
        }
    }
}
