package limbic.firmware.anomaly;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** For each sensor its present value, the two before it, and a running mean of its past; and then a 1. */
final class RelationFeatures {
    static final int A_SENSOR = 4;

    private static final double MEAN_LENGTH = 4;

    /** After so many samples, a stand-in has a tenth of its weight left in the mean. */
    private static final int REFILLING_SAMPLES = 8;

    /** From each sensor's first value, so that a large level does not swamp a small spread. */
    final double[] values;

    private final double[] origins;

    /** The samples for which each sensor has been of no use, and its features have stood still. */
    private final long[] unusedSamples;

    private final long[] refillingSamples;

    RelationFeatures(int sensors) {
        refillingSamples = new long[sensors];
        values = new double[sensors * A_SENSOR + 1];
        origins = new double[sensors];
        unusedSamples = new long[sensors];
        forget();
    }

    /** After a gap, the present value stands in for the past. */
    void put(int sensor, double value) {
        int at = sensor * A_SENSOR;
        origins[sensor] = Double.isNaN(origins[sensor]) ? value : origins[sensor];
        refillingSamples[sensor] = Math.max(0, refillingSamples[sensor] - 1);
        if (unusedSamples[sensor] > 0) {
            refillingSamples[sensor] = REFILLING_SAMPLES;
            Arrays.fill(values, at, at + A_SENSOR, value - origins[sensor]);
        }
        unusedSamples[sensor] = 0;
        values[at + 3] += (values[at] - values[at + 3]) / MEAN_LENGTH;
        values[at + 2] = values[at + 1];
        values[at + 1] = values[at];
        values[at] = value - origins[sensor];
    }

    /** The present stands in for the past. */
    void flatten() {
        for (int at = 0; at < values.length - 1; at += A_SENSOR) {
            Arrays.fill(values, at + 1, at + A_SENSOR, values[at]);
        }
    }

    /** Whether its past is still mostly a stand-in, whose noise would pass for a lasting shift. */
    boolean isRefilling(int sensor) {
        return refillingSamples[sensor] > 0;
    }

    void skip(int sensor) {
        unusedSamples[sensor]++;
    }

    long unusedSamples(int sensor) {
        return unusedSamples[sensor];
    }

    /** The last that was put. */
    double present(int sensor) {
        return origins[sensor] + values[sensor * A_SENSOR];
    }

    void forget() {
        Arrays.fill(values, 0);
        values[values.length - 1] = 1;
        Arrays.fill(origins, Double.NaN);
        Arrays.fill(unusedSamples, 1);
    }

    void exchange(State state) {
        state.exchange(values);
        state.exchange(origins);
        state.exchange(unusedSamples);
        state.exchange(refillingSamples);
    }
}
