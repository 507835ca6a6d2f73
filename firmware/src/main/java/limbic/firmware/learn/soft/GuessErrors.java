package limbic.firmware.learn.soft;

import java.util.Arrays;

/** How much the guesses of missing inputs add to the variance of each estimate. */
final class GuessErrors {
    private final Inputs inputs;
    private final HiddenLayers layers;
    private final Correlations correlations;
    private final Target[] targets;
    private final Sizes sizes;
    private final SparseFeatures phi;
    private final float[] moved;

    /** For each target and input, how far the estimate moves if the guess is off by its own deviation. */
    private final double[][] effects;

    private final double[] variances;

    GuessErrors(Inputs inputs, HiddenLayers layers, Correlations correlations, Target[] targets) {
        this.inputs = inputs;
        this.layers = layers;
        this.correlations = correlations;
        this.targets = targets;
        sizes = layers.sizes;
        phi = new SparseFeatures(sizes);
        moved = new float[sizes.rowLength];
        effects = new double[targets.length][sizes.inputs];
        variances = new double[targets.length];
    }

    /** For the present row, whose features are given. */
    void update(SparseFeatures present) {
        Arrays.fill(variances, 0);
        if (inputs.missingCount() == 0) {
            return;
        }
        for (int i = 0; i < sizes.inputs; i++) {
            for (double[] own : effects) {
                own[i] = 0;
            }
            if (inputs.isGuessed(i)) {
                move(i, -1, present);
                move(i, 1, present);
            }
        }
        for (int t = 0; t < targets.length; t++) {
            variances[t] = combined(effects[t]);
        }
    }

    private void move(int input, int direction, SparseFeatures present) {
        System.arraycopy(inputs.row, 0, moved, 0, moved.length);
        double by = direction * layers.scales[input].deviation() * deviation(input);
        for (int k = input; k < sizes.time; k += sizes.inputs) {
            moved[k] += (float) by;
        }
        layers.expand(moved, phi);
        for (int t = 0; t < targets.length; t++) {
            float[] weights = targets[t].fits.blend;
            effects[t][input] += Math.abs(phi.dot(weights) - present.dot(weights)) / 2;
        }
    }

    private double deviation(int input) {
        return Math.sqrt(Math.max(Float.MIN_NORMAL, correlations.covariance(input, input)));
    }

    /** Σᵢ Σⱼ eᵢ eⱼ |ρᵢⱼ|: guesses that err together are taken to err the same way. */
    private double combined(double[] effect) {
        double sum = 0;
        for (int i = 0; i < effect.length; i++) {
            for (int j = 0; effect[i] > 0 && j < effect.length; j++) {
                if (effect[j] > 0) {
                    sum += effect[i]
                            * effect[j]
                            * Math.abs(correlations.covariance(i, j))
                            / (deviation(i) * deviation(j));
                }
            }
        }
        return sum;
    }

    double variance(int target) {
        return variances[target];
    }
}
