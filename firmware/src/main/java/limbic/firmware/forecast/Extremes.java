package limbic.firmware.forecast;

import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/**
 * Keeps a forecast on its target's side of zero. A signal that has never been negative is not forecast negative, and an
 * inverter that draws 3 W at night is forecast no lower than twice that. The same holds upside down.
 */
final class Extremes {
    private static final float MARGIN = 2;

    /** A record this much beyond the last shows a signal on its way across zero, which is given free rein for a day. */
    private static final float NOTABLE = 1.5f;

    /** Unless it is no more than this share of the other extreme. */
    private static final float STANDBY_SHARE = 0.01f;

    /** Records fade over so many days. Where there are no days, so many steps stand for one. */
    private static final int MEMORY_DAYS = 90;

    private static final int LEAST_STEPS_A_DAY = 24;

    private final int stepsADay;
    private float lowest;
    private float highest;
    private int freeSteps;

    Extremes(Shape shape) {
        stepsADay = Math.max(LEAST_STEPS_A_DAY, shape.seasonSteps());
    }

    void observe(float value) {
        if (Float.isNaN(value)) {
            return;
        }
        boolean crosses = isPositive() ? value < NOTABLE * lowest : value > NOTABLE * highest;
        freeSteps = Math.max(freeSteps - 1, crosses ? stepsADay : 0);
        lowest = Math.min(faded(lowest), value);
        highest = Math.max(faded(highest), value);
    }

    private float faded(float record) {
        return Math.abs(record) < Float.MIN_NORMAL ? 0 : record - record / (MEMORY_DAYS * stepsADay);
    }

    private boolean isPositive() {
        return highest >= -lowest;
    }

    private boolean isHeld() {
        float across = Math.min(-lowest, highest);
        return freeSteps == 0 || (across > 0 && across < STANDBY_SHARE * Math.max(-lowest, highest));
    }

    float floor() {
        return isHeld() && isPositive() ? MARGIN * lowest : Float.NEGATIVE_INFINITY;
    }

    float ceiling() {
        return isHeld() && !isPositive() ? MARGIN * highest : Float.POSITIVE_INFINITY;
    }

    void multiply(float factor) {
        lowest *= factor;
        highest *= factor;
    }

    /** Revision 1 knew only whether the signal had been negative. If so, it takes a week to see how far. */
    void exchange(State state, int revision) {
        if (revision == 1) {
            freeSteps = state.exchange(false) ? 7 * stepsADay : freeSteps;
        } else {
            lowest = state.exchange(lowest);
            highest = state.exchange(highest);
            freeSteps = state.exchange(freeSteps);
        }
    }
}
