package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/**
 * Notices when a signal has become a thousand times smaller or larger, as when an update turns W into kW, and converts
 * it back. So nothing that was learned is lost, also when the change is undone. A machine that is merely off does not
 * pass for one: for a whole day, both the signal's size and its movement must be the usual ones in the new unit.
 */
final class UnitWatch {
    private enum Suspicion {
        NONE,
        SHRUNK,
        GROWN
    }

    private static final float PREFIX = 1000;

    /** A value in the new unit is at most this many times the record, and one that has grown at least the next. */
    private static final float MOST_RECORDS = 3;

    private static final float GROWN_RECORDS = 10;

    /** In days: what it must have seen first, and the memory of the usual and of the records. */
    private static final int LEAST_DAYS = 2;

    private static final int USUAL_DAYS = 7;
    private static final int RECORD_DAYS = 90;

    /** Fewer large values than this are a glitch. */
    private static final int LASTING_STEPS = 3;

    private final int stepsADay;
    private final Magnitude usual = new Magnitude();
    private final Magnitude before = new Magnitude();
    private final Magnitude suspect = new Magnitude();
    private Suspicion suspicion = Suspicion.NONE;
    private float factor = 1;
    private float previous = Float.NaN;
    private int largeSteps;

    UnitWatch(int stepsADay) {
        this.stepsADay = stepsADay;
    }

    /** What turns a reading into the unit that was learned. */
    float factor() {
        return factor;
    }

    /** Returns what the signal has just been found to have been multiplied by, which is nearly always 1. */
    float observe(float reading) {
        float value = reading * factor;
        if (suspicion == Suspicion.SHRUNK && !isSmall(value, before)) {
            suspicion = Suspicion.NONE;
        }
        boolean begins = suspicion == Suspicion.NONE && suspect(value);
        float change = Float.isNaN(previous) ? 0 : value - previous;
        previous = value;
        if (suspicion != Suspicion.GROWN) {
            usual.add(value, change, USUAL_DAYS * stepsADay, RECORD_DAYS * stepsADay);
        }
        if (suspicion == Suspicion.NONE) {
            return 1;
        }
        suspect.add(value, begins ? 0 : change, USUAL_DAYS * stepsADay, RECORD_DAYS * stepsADay);
        largeSteps += Math.abs(value) > MOST_RECORDS * before.record() ? 1 : 0;
        return suspect.steps < stepsADay ? 1 : decide();
    }

    private static boolean isSmall(float value, Magnitude magnitude) {
        return Math.abs(value) * PREFIX <= MOST_RECORDS * magnitude.record();
    }

    private boolean suspect(float value) {
        boolean large = Math.abs(value) > GROWN_RECORDS * usual.record() && isSmall(value / PREFIX / PREFIX, usual);
        if (usual.steps < LEAST_DAYS * stepsADay || !(large || isSmall(value, usual))) {
            return false;
        }
        suspicion = large ? Suspicion.GROWN : Suspicion.SHRUNK;
        before.copy(usual);
        suspect.clear();
        largeSteps = 0;
        return true;
    }

    private float decide() {
        float ratio = suspicion == Suspicion.GROWN ? PREFIX : 1 / PREFIX;
        if (suspect.isLike(before, ratio)) {
            suspicion = Suspicion.NONE;
            usual.copy(before);
            factor = (float) Math.pow(PREFIX, Math.rint(Math.log(factor / ratio) / Math.log(PREFIX)));
            previous /= ratio;
            return ratio;
        }
        if (suspicion == Suspicion.GROWN) {
            if (hasGrown()) {
                usual.copy(suspect);
            }
            suspicion = Suspicion.NONE;
        }
        return 1;
    }

    /** Whether it has been far larger than ever for some steps, and it is not yet known why. */
    boolean hasGrown() {
        return suspicion == Suspicion.GROWN && largeSteps >= LASTING_STEPS;
    }

    /** Whether the last value may be in a larger unit, so that it must not be learned. */
    boolean doubts() {
        return suspicion == Suspicion.GROWN
                && (Math.abs(previous) > MOST_RECORDS * before.record()
                        || (hasGrown() && (previous < before.lowest || previous > before.highest)));
    }

    void forget() {
        suspicion = Suspicion.NONE;
        usual.clear();
    }

    void exchange(State state) {
        usual.exchange(state);
        before.exchange(state);
        suspect.exchange(state);
        boolean grown = state.exchange(suspicion == Suspicion.GROWN);
        boolean shrunk = state.exchange(suspicion == Suspicion.SHRUNK);
        suspicion = grown ? Suspicion.GROWN : shrunk ? Suspicion.SHRUNK : Suspicion.NONE;
        factor = state.exchange(factor);
        previous = state.exchange(previous);
        largeSteps = state.exchange(largeSteps);
    }
}
