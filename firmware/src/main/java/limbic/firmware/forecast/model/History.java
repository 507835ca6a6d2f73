package limbic.firmware.forecast.model;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** The last steps of one signal. {@code back} counts from 0, the newest. */
public final class History {
    private final float[] observed;
    private final float[] held;
    private int newest;

    public History(int depth) {
        observed = new float[depth];
        held = new float[depth];
        Arrays.fill(observed, Float.NaN);
        Arrays.fill(held, Float.NaN);
    }

    public void add(float value) {
        float last = held[newest];
        newest = newest + 1 == held.length ? 0 : newest + 1;
        boolean present = Float.isFinite(value);
        observed[newest] = present ? value : Float.NaN;
        held[newest] = present ? value : last;
    }

    public void replaceNewest(float value) {
        observed[newest] = value;
        held[newest] = value;
    }

    /** NaN if that step was missing. Only these may be learned from. */
    public float observed(int back) {
        return observed[slot(back)];
    }

    /** The last value seen up to that step. NaN before the first. */
    public float held(int back) {
        return held[slot(back)];
    }

    /** Keeps the values for forecasting, but lets nothing be learned from them. */
    public void interrupt() {
        Arrays.fill(observed, Float.NaN);
    }

    /** Keeps only the newest value, for when the others no longer lie a known time back. */
    public void forget() {
        float last = held[newest];
        interrupt();
        Arrays.fill(held, Float.NaN);
        held[newest] = last;
    }

    private int slot(int back) {
        return back <= newest ? newest - back : newest - back + held.length;
    }

    public void exchange(State state) {
        state.exchange(observed);
        state.exchange(held);
        newest = state.exchange(newest);
    }
}
