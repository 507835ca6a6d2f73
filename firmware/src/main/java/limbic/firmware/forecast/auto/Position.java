package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/**
 * Where a known signal lies in its own usual range for the time of day, from 0 to 1. It is smoothed over the hours on
 * both sides, because a weather forecast is surer that clouds will come than when.
 */
final class Position {
    /** Tuned: the range, and the time over which a neighbour's weight falls to 1 / e. */
    private static final float[] RANGE = {0.05f, 0.95f};

    private static final double SMOOTHING_MILLIS = 2.5 * Durations.HOUR;

    private static final float MIDDLE = 0.5f;

    private final Slots slots;
    private final SlotWindow window;
    private final float kept;

    /** These three have the step that has just ended first, and then each horizon. */
    private final float[] raw;

    private final float[] sums;
    private final float[] weights;

    /** Of the steps up to the one that has just ended. */
    private float pastSum;

    private float pastWeight;

    Position(Shape shape, Slots slots) {
        this.slots = slots;
        window = new SlotWindow(slots.aDay(), RecentDays.DAYS, RANGE);
        kept = (float) StrictMath.exp(-shape.stepMillis() / SMOOTHING_MILLIS);
        raw = new float[shape.horizon() + 1];
        sums = raw.clone();
        weights = raw.clone();
    }

    /** One pass forward and one back give each step the weights kept^distance. */
    void advance(float now, float[] ahead) {
        float sum = pastSum;
        float weight = pastWeight;
        for (int at = 0; at < raw.length; at++) {
            raw[at] = at == 0 ? of(slots.ofDayNow(), now) : of(slots.ofDayAhead(at - 1), ahead[at - 1]);
            sum = kept * sum + (Float.isNaN(raw[at]) ? 0 : raw[at]) + RecentDepartures.TRICKLE * MIDDLE;
            weight = kept * weight + (Float.isNaN(raw[at]) ? 0 : 1) + RecentDepartures.TRICKLE;
            sums[at] = sum;
            weights[at] = weight;
        }
        pastSum = sums[0];
        pastWeight = weights[0];
        sum = 0;
        weight = 0;
        for (int at = raw.length - 1; at > 0; at--) {
            sum = kept * (sum + (Float.isNaN(raw[at]) ? 0 : raw[at]));
            weight = kept * (weight + (Float.isNaN(raw[at]) ? 0 : 1));
            sums[at - 1] += sum;
            weights[at - 1] += weight;
        }
    }

    /** NaN where the signal never varies, as radiation at night. */
    private float of(int slot, float value) {
        float low = window.quantiles(0)[slot];
        float high = window.quantiles(1)[slot];
        return high > low ? Math.max(0, Math.min((value - low) / (high - low), 1)) : Float.NaN;
    }

    float now() {
        return sums[0] / weights[0];
    }

    float ahead(int h) {
        return sums[h + 1] / weights[h + 1];
    }

    void learn(float value) {
        if (slots.opensASlot()) {
            window.add(slots.ofDayNow(), value);
        }
    }

    void exchange(State state) {
        window.exchange(state);
        pastSum = state.exchange(pastSum);
        pastWeight = state.exchange(pastWeight);
    }
}
