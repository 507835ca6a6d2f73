package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/**
 * Notices when a signal has become a thousand times smaller or larger, as when an update turns W into kW, and converts
 * it back. So nothing that was learned is lost, also when the change is undone. A machine that is merely off does not
 * pass for one: for days, both the signal's size and its movement must be the usual ones in the new unit.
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

    /** How like the usual a suspect must be, as a factor. An idle machine can look small, but little looks so large. */
    private static final float SHRUNK_LIKENESS = 2.5f;

    private static final float GROWN_LIKENESS = 8;

    /** In days: what it must have seen first, and of a smaller unit; and the memory of the usual and of the records. */
    private static final int LEAST_DAYS = 2;

    private static final int USUAL_DAYS = 7;
    private static final int RECORD_DAYS = 90;

    /** Fewer large values than this are a glitch. So many ordinary ones in a row show that the unit is as it was. */
    private static final int LASTING_STEPS = 3;

    private final int stepsADay;
    private final Magnitude usual = new Magnitude();
    private final Magnitude before = new Magnitude();
    private final Magnitude suspect = new Magnitude();
    private Suspicion suspicion = Suspicion.NONE;
    private float factor = 1;
    private float previous = Float.NaN;
    private int largeSteps;
    private int ordinarySteps;

    UnitWatch(int stepsADay) {
        this.stepsADay = stepsADay;
    }

    /** What turns a reading into the unit that was learned. */
    float factor() {
        return factor;
    }

    /**
     * Returns what the signal has just been found to have been multiplied by, which is nearly always 1. A {@code wild}
     * reading may be the first in a new unit, but never becomes part of the usual.
     */
    float observe(float reading, boolean wild) {
        float value = reading * factor;
        if (suspicion == Suspicion.SHRUNK && !wild && !isSmall(value, before)) {
            suspicion = Suspicion.NONE;
        }
        boolean begins = suspicion != Suspicion.GROWN && suspect(value);
        if (wild && suspicion != Suspicion.GROWN) {
            return 1;
        }
        float change = Float.isNaN(previous) ? 0 : value - previous;
        previous = value;
        if (suspicion != Suspicion.GROWN) {
            usual.add(value, change, USUAL_DAYS * stepsADay, RECORD_DAYS * stepsADay);
        }
        if (suspicion == Suspicion.NONE) {
            return 1;
        }
        suspect.add(value, begins ? 0 : change, USUAL_DAYS * stepsADay, RECORD_DAYS * stepsADay);
        return suspicion == Suspicion.GROWN ? tryGrown(value) : tryShrunk();
    }

    private static boolean isSmall(float value, Magnitude magnitude) {
        return Math.abs(value) * PREFIX <= MOST_RECORDS * magnitude.record();
    }

    private boolean suspect(float value) {
        Magnitude known = suspicion == Suspicion.NONE ? usual : before;
        boolean large = Math.abs(value) > GROWN_RECORDS * known.record() && isSmall(value / PREFIX / PREFIX, known);
        boolean small = suspicion == Suspicion.NONE && isSmall(value, usual);
        if (usual.steps < LEAST_DAYS * stepsADay || !(large || small)) {
            return false;
        }
        suspicion = large ? Suspicion.GROWN : Suspicion.SHRUNK;
        before.copy(known);
        suspect.clear();
        largeSteps = 0;
        ordinarySteps = 0;
        return true;
    }

    private float tryShrunk() {
        boolean shrunk = suspect.steps >= LEAST_DAYS * stepsADay && suspect.isLike(before, 1 / PREFIX, SHRUNK_LIKENESS);
        return shrunk ? convert(1 / PREFIX) : 1;
    }

    /** A signal that was converted needs no day of proof to go back to what it was. */
    private float tryGrown(float value) {
        boolean ordinary = value >= before.lowest && value <= before.highest && Math.abs(value) > before.size / 2;
        ordinarySteps = ordinary ? ordinarySteps + 1 : 0;
        largeSteps += Math.abs(value) > MOST_RECORDS * before.record() ? 1 : 0;
        boolean dayIsOver = suspect.steps >= stepsADay;
        boolean alike = suspect.isLike(before, PREFIX, GROWN_LIKENESS)
                && suspect.record() * GROWN_LIKENESS > PREFIX * before.record();
        if (hasGrown() && (factor > 1 || (dayIsOver && alike))) {
            return convert(PREFIX);
        }
        if (dayIsOver || ordinarySteps >= LASTING_STEPS) {
            if (hasGrown()) {
                usual.copy(suspect);
            }
            suspicion = Suspicion.NONE;
            previous = Float.NaN;
        }
        return 1;
    }

    private float convert(float ratio) {
        suspicion = Suspicion.NONE;
        usual.copy(before);
        factor = (float) Math.pow(PREFIX, Math.rint(Math.log(factor / ratio) / Math.log(PREFIX)));
        previous /= ratio;
        return ratio;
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

    /** A large value, in the unit that was learned, has turned out to be part of the usual. */
    void believe(float value) {
        suspicion = Suspicion.NONE;
        usual.add(value, 0, USUAL_DAYS * stepsADay, RECORD_DAYS * stepsADay);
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
        ordinarySteps = state.exchange(ordinarySteps);
    }
}
