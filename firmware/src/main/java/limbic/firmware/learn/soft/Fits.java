package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** The weights of every model of one target, for each memory, under one placement of the hidden layers. */
final class Fits {
    /** In the target's unit, around the mean of its {@link #scale}. */
    final float[][] weights;

    /** The one that is used: their weighted mean. */
    final float[] blend;

    final Moments scale = new Moments();

    /** No estimate is below this. */
    double floor = Double.NEGATIVE_INFINITY;

    boolean fitted;

    Fits(Sizes sizes) {
        weights = new float[NormalSums.MEMORIES * sizes.models.length][sizes.features];
        blend = new float[sizes.features];
    }

    double estimate(SparseFeatures phi, float[] by) {
        return Math.max(floor, scale.mean() + phi.dot(by));
    }

    void mix(double[] shares) {
        Arrays.fill(blend, 0);
        for (int fit = 0; fit < weights.length; fit++) {
            for (int k = 0; k < blend.length; k++) {
                blend[k] += (float) shares[fit] * weights[fit][k];
            }
        }
    }

    void copy(Fits other) {
        for (int fit = 0; fit < weights.length; fit++) {
            System.arraycopy(other.weights[fit], 0, weights[fit], 0, blend.length);
        }
        System.arraycopy(other.blend, 0, blend, 0, blend.length);
        scale.copy(other.scale);
        floor = other.floor;
        fitted = other.fitted;
    }

    void exchange(State state) {
        for (float[] fit : weights) {
            state.exchange(fit);
        }
        state.exchange(blend);
        scale.exchange(state);
        floor = state.exchange(floor);
        fitted = state.exchange(fitted);
    }
}
