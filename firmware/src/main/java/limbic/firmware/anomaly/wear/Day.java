package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** One sensor's hours of the day in progress. A figure is NaN where no hour had one. */
final class Day {
    /** The hourly means. */
    static final int MEANS = 0;

    /** The residuals of all hours, and of those whose inputs were familiar. */
    static final int KNOWN = 1;

    static final int FAMILIAR = 2;

    /** Those whose expected value was high, and low. */
    static final int HEAVY = 3;

    static final int LIGHT = 4;

    private final double[] sums = new double[LIGHT + 1];
    private final double[] counts = new double[LIGHT + 1];

    /** Of the samples, and of the hourly residuals. */
    double lowest;

    double highest;
    double leastResidual;
    double mostResidual;

    Day() {
        clear();
    }

    void add(int which, double value, boolean belongs) {
        if (belongs && !Double.isNaN(value)) {
            sums[which] += value;
            counts[which]++;
        }
    }

    void cover(Column column, double residual) {
        lowest = column.least > lowest ? lowest : column.least;
        highest = column.most < highest ? highest : column.most;
        leastResidual = Math.min(leastResidual, residual);
        mostResidual = Math.max(mostResidual, residual);
    }

    double mean(int which) {
        return sums[which] / counts[which];
    }

    double share(int which) {
        return counts[which] / counts[MEANS];
    }

    void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
        lowest = Double.NaN;
        highest = Double.NaN;
        leastResidual = Double.POSITIVE_INFINITY;
        mostResidual = Double.NEGATIVE_INFINITY;
    }

    void exchange(State state) {
        state.exchange(sums);
        state.exchange(counts);
        lowest = state.exchange(lowest);
        highest = state.exchange(highest);
        leastResidual = state.exchange(leastResidual);
        mostResidual = state.exchange(mostResidual);
    }
}
