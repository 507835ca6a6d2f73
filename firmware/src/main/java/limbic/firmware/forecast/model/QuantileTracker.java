package limbic.firmware.forecast.model;

import java.util.Arrays;
import java.util.List;
import limbic.firmware.learn.State;

/**
 * Quantiles of several streams of errors. Each is an offset that steps up by the level τ when an error exceeds it, and
 * down by 1 − τ when not, so it settles where a share τ of the errors lie below.
 */
public final class QuantileTracker {
    /**
     * Tuned with {@code auto}: a stride is this over the number of errors remembered, in units of their size and the
     * offset's own.
     */
    private static final float AGILITY = 12;

    /** Tuned with it too: the size of the errors follows them this many times as fast as their mean would. */
    private static final float SIZE_GAIN = 4;

    private final float[] levels;
    private final float[][] offsets;
    private final float[] sizes;
    private final float[] counts;
    private final float memory;

    public QuantileTracker(List<Double> quantiles, int streams, float memory) {
        this.memory = memory;
        levels = levelsOf(quantiles);
        offsets = new float[levels.length][streams];
        sizes = new float[streams];
        counts = new float[streams];
    }

    public static float[] levelsOf(List<Double> quantiles) {
        float[] levels = new float[quantiles.size()];
        for (int q = 0; q < levels.length; q++) {
            levels[q] = quantiles.get(q).floatValue();
        }
        return levels;
    }

    public void learn(int stream, float error) {
        counts[stream] = Floats.atMost(counts[stream] + 1, memory);
        float rate = AGILITY / (counts[stream] + AGILITY);
        for (int q = 0; q < levels.length; q++) {
            float offset = offsets[q][stream];
            float stride = rate * (sizes[stream] + Math.abs(offset)) / 2;
            offsets[q][stream] += stride * (error > offset ? levels[q] : levels[q] - 1);
        }
        // Afterwards, so that a large error does not lengthen its own stride. The first errors, often wild, fade soon.
        sizes[stream] +=
                (Math.abs(error) + Float.MIN_NORMAL - sizes[stream]) * SIZE_GAIN / (counts[stream] + (SIZE_GAIN - 1));
    }

    public float[] levels() {
        return levels;
    }

    /** One quantile of every stream. */
    public float[] offsets(int quantile) {
        return offsets[quantile];
    }

    public void forget() {
        for (float[] offset : offsets) {
            Arrays.fill(offset, 0);
        }
        Arrays.fill(sizes, 0);
        Arrays.fill(counts, 0);
    }

    public void exchange(State state) {
        for (float[] offset : offsets) {
            state.exchange(offset);
        }
        state.exchange(sizes);
        state.exchange(counts);
    }
}
