package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.Floats;
import limbic.firmware.learn.State;

/** The last values at each time of day, one from each day, and their quantiles. */
final class SlotWindow {
    /** A week shows every kind of day. Fewer values than that say nothing. */
    private static final int LEAST_DAYS = 7;

    private final int days;
    private final float[] levels;
    private final float[][] inOrderSeen;
    private final float[][] sorted;
    private final float[][] quantiles;
    private final long[] seen;

    SlotWindow(int slots, int days, float[] levels) {
        this.days = days;
        this.levels = levels;
        inOrderSeen = new float[slots][days];
        sorted = new float[slots][days];
        quantiles = new float[levels.length][slots];
        seen = new long[slots];
    }

    /** The oldest value leaves a hole, which moves to where the new one belongs. */
    void add(int slot, float value) {
        float[] values = sorted[slot];
        int oldest = (int) (seen[slot] % days);
        int hole = seen[slot] < days ? oldest : 0;
        while (seen[slot] >= days && hole < days - 1 && values[hole] != inOrderSeen[slot][oldest]) {
            hole++;
        }
        inOrderSeen[slot][oldest] = value;
        seen[slot]++;
        place(values, count(slot), hole, value);
        summarise(slot);
    }

    private static void place(float[] values, int count, int from, float value) {
        int hole = from;
        for (; hole > 0 && values[hole - 1] > value; hole--) {
            values[hole] = values[hole - 1];
        }
        for (; hole < count - 1 && values[hole + 1] < value; hole++) {
            values[hole] = values[hole + 1];
        }
        values[hole] = value;
    }

    private void summarise(int slot) {
        for (int q = 0; q < levels.length; q++) {
            quantiles[q][slot] = seen[slot] == 0 ? 0 : quantile(sorted[slot], count(slot), levels[q]);
        }
    }

    /** Hazen's rule: the i-th of n values stands for the level (i − ½) / n. */
    private static float quantile(float[] values, int count, float level) {
        float place = Floats.atLeast(count * level - 0.5f, 0);
        int below = (int) place;
        return below == count - 1
                ? values[below]
                : values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    private int count(int slot) {
        return seen[slot] < days ? (int) seen[slot] : days;
    }

    boolean knows(int slot) {
        return seen[slot] >= LEAST_DAYS;
    }

    /** Rises from 0 after a week to 1 after four. */
    float maturity(int slot) {
        return seen[slot] >= RecentDays.DAYS
                ? 1
                : Floats.atLeast((float) (seen[slot] - LEAST_DAYS) / (RecentDays.DAYS - LEAST_DAYS), 0);
    }

    /** For each slot, at the level with that index. */
    float[] quantiles(int level) {
        return quantiles[level];
    }

    /** The value that a slot has had on every day, as solar power has at night, or NaN. */
    float constant(int slot) {
        return knows(slot) && sorted[slot][0] == sorted[slot][count(slot) - 1] ? sorted[slot][0] : Float.NaN;
    }

    /** Only what was seen is stored. */
    void exchange(State state) {
        for (int slot = 0; slot < seen.length; slot++) {
            seen[slot] = state.exchange(seen[slot]);
            state.exchange(inOrderSeen[slot]);
            if (state.restores()) {
                sort(slot);
                summarise(slot);
            }
        }
    }

    private void sort(int slot) {
        for (int count = 1; count <= count(slot); count++) {
            place(sorted[slot], count, count - 1, inOrderSeen[slot][count - 1]);
        }
    }
}
