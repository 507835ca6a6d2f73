package limbic.firmware.forecast.auto;

import java.util.Arrays;
import limbic.firmware.forecast.model.Floats;
import limbic.firmware.learn.State;

/** A running mean or median for each slot. Until a slot has seen its memory's worth, every value counts the same. */
final class Profile {
    /** Tuned: a median moves this many times as fast as a mean, but by at most so many spreads over its count. */
    private static final float MEDIAN_GAIN = 3;

    private static final float MEDIAN_STRIDE = 1.5f;

    private final float[] values;
    private final float[] counts;
    private final float memory;

    Profile(int slots, float memory) {
        values = new float[slots];
        counts = new float[slots];
        this.memory = Math.max(1, memory);
    }

    void addToMean(int slot, float value) {
        values[slot] += (value - values[slot]) / count(slot);
    }

    /** Steps toward the value, by no more than a share of the usual {@code spread}. */
    void addToMedian(int slot, float value, float spread) {
        boolean first = counts[slot] == 0;
        float count = count(slot);
        float gap = value - values[slot];
        values[slot] += first
                ? gap
                : DesignMatrix.bounded(gap * Math.min(1, MEDIAN_GAIN / count), MEDIAN_STRIDE * spread / count);
    }

    private float count(int slot) {
        counts[slot] = Floats.atMost(counts[slot] + 1, memory);
        return counts[slot];
    }

    boolean hasSeen(int slot) {
        return counts[slot] > 0;
    }

    float or(int slot, float unseen) {
        return counts[slot] > 0 ? values[slot] : unseen;
    }

    /** Its value, drawn toward a prior that is worth {@code priorCount} values. */
    float shrunk(int slot, float prior, float priorCount) {
        return prior + (values[slot] - prior) * counts[slot] / (counts[slot] + priorCount);
    }

    void copy(Profile other) {
        System.arraycopy(other.values, 0, values, 0, values.length);
        System.arraycopy(other.counts, 0, counts, 0, counts.length);
    }

    void forget() {
        Arrays.fill(values, 0);
        Arrays.fill(counts, 0);
    }

    void exchange(State state) {
        state.exchange(values);
        state.exchange(counts);
    }
}
