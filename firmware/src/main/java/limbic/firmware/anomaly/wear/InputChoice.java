package limbic.firmware.anomaly.wear;

import java.util.Arrays;

/** Finds the sensors that tell most about another, one after the other, from their correlations over the reference. */
final class InputChoice {
    /** An input must take away this share of the variance that is left, and this of all. */
    private static final double LEAST_GAIN = 0.05;

    private static final double LEAST_SHARE = 1e-4;

    /** One that is there in fewer of the hours would cost more of them than it is worth. */
    private static final double LEAST_COVER = 0.8;

    private final Column[] columns;
    private final double[] means;
    private final double[] perDeviation;
    private final int[] counts;
    private final float[][] correlations;

    /** Each sensor's part along each input that was chosen, as in a Cholesky factor. */
    private final double[][] parts;

    InputChoice(Column[] columns) {
        this.columns = columns;
        means = new double[columns.length];
        perDeviation = means.clone();
        counts = new int[columns.length];
        correlations = new float[columns.length][columns.length];
        parts = new double[columns.length][Reference.MOST_INPUTS];
    }

    /** For each sensor in turn, first. */
    void measure(int sensor, int slots) {
        float[] values = columns[sensor].means;
        double mean = 0;
        double squares = 0;
        int count = 0;
        for (int slot = 0; slot < slots; slot++) {
            if (!Float.isNaN(values[slot])) {
                double step = values[slot] - mean;
                mean += step / ++count;
                squares += step * (values[slot] - mean);
            }
        }
        means[sensor] = mean;
        counts[sensor] = count;
        perDeviation[sensor] = squares > 0 ? Math.sqrt(count / squares) : 0;
    }

    /** Then for each pair, over the hours that both have. */
    void correlate(int one, int other, int slots) {
        double sum = 0;
        int count = 0;
        for (int slot = 0; slot < slots; slot++) {
            double product = (columns[one].means[slot] - means[one]) * (columns[other].means[slot] - means[other]);
            if (!Double.isNaN(product)) {
                sum += product;
                count++;
            }
        }
        double correlation = count == 0 ? 0 : sum / count * perDeviation[one] * perDeviation[other];
        correlations[one][other] = (float) Math.max(-1, Math.min(1, correlation));
        correlations[other][one] = correlations[one][other];
    }

    int count(int sensor) {
        return counts[sensor];
    }

    /** Returns the share of the target's variance that straight lines over the inputs leave. */
    double choose(int target, int[] inputs) {
        Arrays.fill(inputs, Reference.NOBODY);
        for (int chosen = 0; chosen < inputs.length; chosen++) {
            double left = partial(target, target, chosen);
            double bestGain = Math.max(LEAST_GAIN * left, LEAST_SHARE);
            for (int s = 0; s < columns.length; s++) {
                double own = partial(s, s, chosen);
                double gain = partial(s, target, chosen) * partial(s, target, chosen) / own;
                if (s != target && own > LEAST_SHARE && counts[s] >= LEAST_COVER * counts[target] && gain > bestGain) {
                    bestGain = gain;
                    inputs[chosen] = s;
                }
            }
            if (inputs[chosen] == Reference.NOBODY) {
                return left;
            }
            double length = Math.sqrt(partial(inputs[chosen], inputs[chosen], chosen));
            for (int s = 0; s < columns.length; s++) {
                parts[s][chosen] = partial(s, inputs[chosen], chosen) / length;
            }
        }
        return partial(target, target, inputs.length);
    }

    /** The covariance that is left without so many inputs. */
    private double partial(int one, int other, int chosen) {
        double covariance = correlations[one][other];
        for (int k = 0; k < chosen; k++) {
            covariance -= parts[one][k] * parts[other][k];
        }
        return covariance;
    }
}
