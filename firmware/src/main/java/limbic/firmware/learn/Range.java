package limbic.firmware.learn;

/**
 * Maps a signal onto [0, 1]. It belongs to one thread, and allocates nothing once made.
 *
 * <pre>{@code
 * Range range = Range.learned();
 * range.observe(200);
 * range.observe(600);
 * float half = range.toUnit(400);
 * }</pre>
 *
 * <p>A learned range follows the extremes of the last 4,096 to 8,192 values, unless they are all alike. Once it has
 * seen two different values, one more widens it by at most twice its span or its magnitude, so a wild one does little
 * harm while a true shift is followed in a few. Until then it believes anything.
 */
public final class Range {
    private static final int WINDOW = 4096;
    private static final float MOST_GROWTH = 2;
    private static final float LARGEST = 1e30f;

    private final boolean learned;
    private float min;
    private float max;
    private float windowMin = Float.POSITIVE_INFINITY;
    private float windowMax = Float.NEGATIVE_INFINITY;
    private int inWindow;

    private Range(boolean learned, float min, float max) {
        this.learned = learned;
        this.min = min;
        this.max = max;
    }

    /** {@return a range that is learned from the values that it observes} */
    public static Range learned() {
        return new Range(true, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);
    }

    /**
     * A range that what it observes does not change.
     *
     * @param min what maps to 0, in the signal's unit
     * @param max what maps to 1
     * @return the range
     * @throws IllegalArgumentException unless min is below max, and both lie within ±10³⁰
     */
    public static Range fixed(float min, float max) {
        if (!(min < max && min >= -LARGEST && max <= LARGEST)) {
            throw new IllegalArgumentException(
                    "min must be below max, and both within ±1e30, but they are " + min + " and " + max);
        }
        return new Range(false, min, max);
    }

    /**
     * Takes the signal's next value into account, unless it is missing or the range is fixed.
     *
     * @param value in the signal's unit
     */
    public void observe(float value) {
        if (!learned || !Float.isFinite(value)) {
            return;
        }
        float believed = Math.max(-LARGEST, Math.min(LARGEST, value));
        if (max > min) {
            float reach = MOST_GROWTH * Math.max(max - min, Math.max(-min, max));
            believed = Math.max(min - reach, Math.min(max + reach, believed));
        }
        min = Math.min(min, believed);
        max = Math.max(max, believed);
        windowMin = Math.min(windowMin, believed);
        windowMax = Math.max(windowMax, believed);
        if (++inWindow == WINDOW) {
            if (windowMax > windowMin) {
                min = windowMin;
                max = windowMax;
            }
            windowMin = Float.POSITIVE_INFINITY;
            windowMax = Float.NEGATIVE_INFINITY;
            inWindow = 0;
        }
    }

    /** {@return the width of the range, in the signal's unit} It is 0 until two different values have been seen. */
    public float span() {
        return max > min ? max - min : 0;
    }

    /**
     * Scales a value.
     *
     * @param value in the signal's unit
     * @return from 0 to 1 within the range and up to ±16 outside it, or NaN for a missing value
     */
    public float toUnit(float value) {
        if (!Float.isFinite(value)) {
            return Float.NaN;
        }
        return max > min ? Guarded.bounded((value - min) / (max - min)) : 0.5f;
    }

    /**
     * After {@link #observe}, cuts a wild value down to a believable one.
     *
     * @param value in the signal's unit
     * @return the nearest value within the range
     */
    public float nearest(float value) {
        return max > min ? Math.max(min, Math.min(value, max)) : value;
    }

    /**
     * Undoes {@link #toUnit}, for a value that it did not cut down to ±16.
     *
     * @param unit a scaled value
     * @return it in the signal's unit, or NaN until a value has been seen
     */
    public float fromUnit(float unit) {
        return max >= min ? min + unit * (max - min) : Float.NaN;
    }

    /**
     * Saves or restores what was learned.
     *
     * @param state says which, and where
     */
    public void exchange(State state) {
        min = state.exchange(min);
        max = state.exchange(max);
        windowMin = state.exchange(windowMin);
        windowMax = state.exchange(windowMax);
        inWindow = state.exchange(inWindow);
    }
}
