package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** The rows and estimates of as many steps as a late reading may refer to. Of a long delay it keeps every nth. */
final class PastSteps {
    private static final int MOST_KEPT = 256;
    static final int NONE = -1;

    /** Where the very step was skipped, one serves that is off by no more than this part of the delay. */
    private static final int TOLERATED_PART = 4;

    private final int delay;
    private final int stride;
    private final int targets;
    private final long[] steps;
    private final float[][] rows;
    private final double[] estimates;

    /** For each target, the variance that missing inputs added. It is infinite if all were missing. */
    private final double[] doubts;

    private final boolean[] unfamiliar;
    private final boolean[] withheld;
    private long step;
    private int newest;

    PastSteps(Sizes sizes) {
        delay = sizes.setup.delaySteps();
        targets = sizes.setup.targets();
        stride = 1 + delay / MOST_KEPT;
        steps = new long[delay / stride + (stride == 1 ? 1 : 3)];
        Arrays.fill(steps, Integer.MIN_VALUE);
        rows = new float[steps.length][sizes.rowLength];
        estimates = new double[steps.length * targets];
        doubts = estimates.clone();
        unfamiliar = new boolean[steps.length];
        withheld = unfamiliar.clone();
    }

    void skip(long count) {
        step += count;
    }

    /** Begins the next step, and returns its slot, or {@link #NONE} if it is not kept. */
    int add(float[] row, boolean isUnfamiliar) {
        if (++step - steps[newest] < stride) {
            return NONE;
        }
        newest = (newest + 1) % steps.length;
        steps[newest] = step;
        System.arraycopy(row, 0, rows[newest], 0, row.length);
        unfamiliar[newest] = isUnfamiliar;
        withheld[newest] = false;
        return newest;
    }

    void set(int slot, int target, double estimate, double doubt) {
        estimates[slot * targets + target] = estimate;
        doubts[slot * targets + target] = doubt;
    }

    /** The kept step that is nearest to now is not to be learned. */
    void withhold() {
        withheld[newest] = true;
    }

    /** The slot of the step that a reading which arrives now is about, or {@link #NONE}. */
    int sampled() {
        int nearest = NONE;
        long least = delay / TOLERATED_PART + 1L;
        for (int slot = 0; slot < steps.length; slot++) {
            long distance = Math.abs(step - delay - steps[slot]);
            nearest = distance < least ? slot : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }

    float[] row(int slot) {
        return rows[slot];
    }

    double estimate(int slot, int target) {
        return estimates[slot * targets + target];
    }

    boolean teaches(int slot, int target) {
        return !withheld[slot] && Double.isFinite(guessVariance(slot, target));
    }

    double guessVariance(int slot, int target) {
        return doubts[slot * targets + target];
    }

    boolean isUnfamiliar(int slot) {
        return unfamiliar[slot];
    }

    void exchange(State state) {
        step = state.exchange(step);
        newest = state.exchange(newest);
        state.exchange(steps);
        state.exchange(estimates);
        state.exchange(doubts);
        for (int slot = 0; slot < rows.length; slot++) {
            state.exchange(rows[slot]);
            unfamiliar[slot] = state.exchange(unfamiliar[slot]);
            withheld[slot] = state.exchange(withheld[slot]);
        }
    }
}
