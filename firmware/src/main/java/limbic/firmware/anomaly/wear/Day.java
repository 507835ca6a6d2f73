package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** One sensor's hours of the day in progress. A figure is NaN where no hour had one. */
final class Day {
    private static final int ALL = 0;
    private static final int KNOWN = 1;
    private static final int FAMILIAR = 2;

    /** Of the means of all hours, and of the residuals of those that were known, and were familiar. */
    private final double[] sums = new double[3];

    private final double[] counts = new double[3];
    private double lowest = Double.NaN;
    private double highest = Double.NaN;

    /** An hour with a sudden fault in it is {@code faulty}. It is not familiar, and its extremes may be glitches. */
    void add(Column column, double residual, boolean familiar, boolean faulty) {
        lowest = faulty || column.least > lowest ? lowest : column.least;
        highest = faulty || column.most < highest ? highest : column.most;
        add(ALL, column.mean);
        add(KNOWN, residual);
        add(FAMILIAR, familiar && !faulty ? residual : Double.NaN);
    }

    private void add(int which, double value) {
        if (!Double.isNaN(value)) {
            sums[which] += value;
            counts[which]++;
        }
    }

    double mean() {
        return sums[ALL] / counts[ALL];
    }

    double residual(boolean onlyFamiliar) {
        return onlyFamiliar ? sums[FAMILIAR] / counts[FAMILIAR] : sums[KNOWN] / counts[KNOWN];
    }

    double familiarShare() {
        return counts[FAMILIAR] / counts[ALL];
    }

    /** Of its samples. */
    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
        lowest = Double.NaN;
        highest = Double.NaN;
    }

    void exchange(State state) {
        state.exchange(sums);
        state.exchange(counts);
        lowest = state.exchange(lowest);
        highest = state.exchange(highest);
    }
}
