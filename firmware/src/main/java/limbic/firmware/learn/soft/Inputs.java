package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** Makes a step's row of its readings. One that is missing or wild gives way to what the others lead one to expect. */
final class Inputs {
    /** No reading is larger, and its square fits a float. */
    static final double LARGEST = 1e18;

    /** The share of its last departure from the expected value that a missing input keeps with each step. */
    private static final double KEPT_DEPARTURE = 0.9;

    private static final double DAY_HOURS = 24;
    private static final double WEEKEND_HOUR = 5 * DAY_HOURS;

    /** Until each hour has come twice, the time of day would only stand for a drift. */
    private static final double UNTIMED_HOURS = 2 * DAY_HOURS;

    /** How remote an input is that has never moved before. */
    private static final double FIRST_MOVE = 2;

    final float[] row;
    final boolean[] missing;

    /** Rows are relative to these, so that a float resolves 101,325.01 Pa. */
    final double[] origins;

    private final Sizes sizes;
    private final HiddenLayers layers;
    private final Correlations correlations;
    private final WildValues[] wild;
    private final DelayedCopies copies;
    private final float[] before;
    private final float[] z;
    private int missingCount;
    private double lastHour = Double.NaN;
    private double hoursSeen;

    Inputs(HiddenLayers layers, Correlations correlations) {
        this.layers = layers;
        this.correlations = correlations;
        sizes = layers.sizes;
        row = new float[sizes.rowLength];
        Arrays.fill(row, 0, sizes.time, Float.NaN);
        missing = new boolean[sizes.inputs];
        origins = new double[sizes.inputs];
        Arrays.fill(origins, Double.NaN);
        wild = new WildValues[sizes.inputs];
        Arrays.setAll(wild, input -> new WildValues());
        copies = new DelayedCopies(sizes);
        before = new float[sizes.inputs];
        z = before.clone();
    }

    void skip(long steps) {
        copies.skip(steps);
    }

    /** Until the layers are {@code placed}, a missing input holds its value. */
    void take(double[] readings, double hourOfWeek, boolean placed) {
        missingCount = 0;
        for (int i = 0; i < sizes.inputs; i++) {
            before[i] = layers.standard(i, row[i]);
            missing[i] = !(Math.abs(readings[i]) <= LARGEST && wild[i].observe(readings[i]));
            if (missing[i]) {
                missingCount++;
            } else {
                origins[i] = Double.isNaN(origins[i]) ? readings[i] : origins[i];
                row[i] = (float) (readings[i] - origins[i]);
            }
            z[i] = layers.standard(i, row[i]);
            if (placed) {
                correlations.setGiven(i, !missing[i]);
            }
        }
        for (int i = 0; placed && missingCount > 0 && i < sizes.inputs; i++) {
            if (isGuessed(i)) {
                double departure = KEPT_DEPARTURE * (before[i] - correlations.expected(i, before));
                Moments scale = layers.scales[i];
                double guess = scale.mean() + scale.deviation() * (correlations.expected(i, z) + departure);
                row[i] = (float)
                        Math.max(Math.min(scale.least(), row[i]), Math.min(Math.max(scale.most(), row[i]), guess));
            }
        }
        copies.advance(row);
        takeTime(hourOfWeek);
    }

    private void takeTime(double hourOfWeek) {
        boolean known = hourOfWeek >= 0 && hourOfWeek < 7 * DAY_HOURS;
        double passed = (hourOfWeek - lastHour + 7 * DAY_HOURS) % (7 * DAY_HOURS);
        hoursSeen += known && passed < UNTIMED_HOURS ? passed : 0;
        lastHour = hourOfWeek;
        boolean used = known && hoursSeen >= UNTIMED_HOURS;
        row[sizes.time] = used ? (float) (hourOfWeek % DAY_HOURS / DAY_HOURS) : Float.NaN;
        row[sizes.time + 1] = used && hourOfWeek >= WEEKEND_HOUR ? 1 : 0;
    }

    /** Whether it is missing, and the model has a use for it. */
    boolean isGuessed(int input) {
        return missing[input] && layers.scales[input].deviation() > 0;
    }

    int missingCount() {
        return missingCount;
    }

    /** How unlike the examples the row is, where 1 is as far as any of them lay. */
    double remoteness() {
        double remoteness = Math.max(layers.remoteness(row), correlations.remoteness(z));
        for (int i = 0; i < sizes.inputs; i++) {
            Moments scale = layers.scales[i];
            if (!missing[i] && row[i] != (float) scale.mean() && scale.deviation() == 0) {
                remoteness = Math.max(remoteness, FIRST_MOVE);
            }
        }
        return remoteness;
    }

    void exchange(State state) {
        state.exchange(row);
        state.exchange(origins);
        hoursSeen = state.exchange(hoursSeen);
        for (WildValues values : wild) {
            values.exchange(state);
        }
        copies.exchange(state);
    }
}
