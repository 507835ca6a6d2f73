package limbic.firmware.forecast;

import limbic.firmware.learn.State;

/**
 * Bounds what one signal can teach. A reading far beyond all that were believed is a surprise, and is withheld.
 * Surprises that last, or keep coming as a real load's do, move the {@link Frame} or widen what is believed, so that
 * the model goes on with all that it has learned.
 */
final class Surprises {
    /** A surprise lies so many ranges beyond the believed one. */
    private static final double REACH = 10;

    /** Readings that stay below this share of the record have dwindled. Until that has lasted, they are passed on. */
    private static final double DWINDLED = 0.003;

    /** They must also change in this share of the steps, unlike a meter's last digit at rest. */
    private static final double LEAST_CHANGING = 0.25;

    /** In days: what is seen before a frame may move, and of dwindled readings; and the memory of the usual. */
    private static final int LEAST_DAYS = 2;

    private static final int USUAL_DAYS = 14;

    /** While there is little to protect, so many surprises in a row are believed. */
    private static final int YOUNG_RUN = 3;

    /** The first readings are only held against each other. */
    private static final int FIRST_READINGS = 3;

    final Frame frame = new Frame();

    private final int stepsADay;
    private final Frame former = new Frame();
    private final Credit credit;

    /** In the model's values: all that was believed, and what that was before the run or the spell. */
    private final Stretch usual = new Stretch();

    private final Stretch before = new Stretch();

    /**
     * Readings: the last that were all surprises or had all dwindled, and all since a day passed without a surprise.
     */
    private final Stretch run = new Stretch();

    private final Stretch spell = new Stretch();
    private boolean surprised;
    private int calmSteps;
    private int firstReadings;
    private float movedTo = Float.NaN;

    Surprises(int stepsADay) {
        this.stepsADay = stepsADay;
        credit = new Credit(stepsADay);
    }

    /** Returns the model's value for a reading, or NaN. {@code index} numbers the step, and a pause decides nothing. */
    float pass(float reading, long index, boolean learns) {
        movedTo = Float.NaN;
        if (firstReadings < FIRST_READINGS && !begin(reading)) {
            return Float.NaN;
        }
        boolean surprising = isBeyond(frame.toModel(reading));
        if (!learns) {
            run.clear();
            surprised = surprising;
            return surprising ? Float.NaN : frame.toModel(reading);
        }
        if (surprised && !surprising && credit.isEarned()) {
            believe(spell.steps > stepsADay ? spell : run);
        }
        follow(reading, surprising);
        credit.note(index, reading, surprising ? run.steps : 0);
        if (surprising) {
            judgeSurprise(reading);
        } else if (run.steps >= LEAST_DAYS * stepsADay && hasOnlyShrunk()) {
            believe(run);
        }
        if (surprised) {
            return Float.NaN;
        }
        usual.add(frame.toModel(reading), USUAL_DAYS * stepsADay);
        return frame.toModel(reading);
    }

    /** Two readings that agree are believed, or else the closest two of three. Returns whether any are. */
    private boolean begin(float reading) {
        boolean agrees = firstReadings == 1
                && Math.abs(reading - run.least) <= REACH * Math.min(Math.abs(reading), Math.abs(run.least));
        firstReadings = agrees ? FIRST_READINGS : firstReadings + 1;
        if (firstReadings < FIRST_READINGS) {
            run.cover(reading);
            return false;
        }
        double middle = Math.max(run.least, Math.min(run.most, reading));
        run.cover(reading);
        usual.cover(middle);
        double nearest = middle - run.least < run.most - middle ? run.least : run.most;
        usual.cover(agrees ? reading : nearest);
        run.clear();
        return true;
    }

    boolean isBeyond(float value) {
        double span = usual.most - usual.least;
        double reach = REACH * (isYoung() || span == 0 ? Math.max(span, record()) : span);
        return span >= 0 && reach > 0 && (value < usual.least - reach || value > usual.most + reach);
    }

    private double record() {
        return Math.max(frame.offset - usual.least, usual.most - frame.offset);
    }

    private boolean isYoung() {
        return usual.steps < LEAST_DAYS * stepsADay;
    }

    private void follow(float reading, boolean surprising) {
        boolean dwindled = !surprising && Math.abs(frame.scale * reading) < DWINDLED * record();
        if (surprising != surprised || !(surprising || dwindled)) {
            run.clear();
        }
        surprised = surprising;
        calmSteps = surprising ? 0 : Math.min(calmSteps, stepsADay) + 1;
        if (calmSteps > stepsADay) {
            spell.clear();
        }
        if (run.steps == 0 && spell.steps == 0 && (surprising || dwindled)) {
            before.copy(usual);
        }
        if (surprising || dwindled) {
            run.add(reading, USUAL_DAYS * stepsADay);
        }
        if (surprising || spell.steps > 0) {
            spell.add(reading, USUAL_DAYS * stepsADay);
        }
    }

    /** A signal needs no day of proof to go back to what it was. */
    private void judgeSurprise(float reading) {
        if (hasLasted() && !isBeyond(former.toModel(reading))) {
            double scale = frame.scale;
            double offset = frame.offset;
            frame.copy(former);
            former.scale = scale;
            former.offset = offset;
            movedTo = (float) run.mean;
            settle();
        } else if (run.steps >= (isYoung() ? YOUNG_RUN : stepsADay)) {
            believe(run);
        }
    }

    /** A machine that is merely off has shrunk in its level or in its movement, but not in both alike. */
    private boolean hasOnlyShrunk() {
        double ratio = Math.abs((before.mean - frame.offset) / before.deviation() * run.deviation() / run.mean);
        return ratio < Frame.SURENESS && 1 < Frame.SURENESS * ratio && run.changes > LEAST_CHANGING * run.steps;
    }

    /** Less than a day says too little about the signal to move its frame. */
    private void believe(Stretch readings) {
        if (readings.steps >= stepsADay && before.steps >= LEAST_DAYS * stepsADay) {
            former.copy(frame);
            frame.fit(readings, before);
            usual.copy(before);
            movedTo = (float) readings.mean;
        }
        usual.cover(frame.toModel((float) readings.least));
        usual.cover(frame.toModel((float) readings.most));
        settle();
    }

    private void settle() {
        surprised = false;
        run.clear();
        spell.clear();
        credit.clear();
    }

    /** Whether the last reading was a surprise that is the first of its run, and so may be a glitch. */
    boolean isInDoubt() {
        return surprised && !hasLasted();
    }

    boolean hasLasted() {
        return surprised && run.steps > 1;
    }

    /** The signal's new mean if the last reading moved the frame, or else NaN. */
    float movedTo() {
        return movedTo;
    }

    /** For a state that had only a factor and a range, which is NaN if there was none. */
    void adopt(float factor, double least, double most) {
        frame.scale = factor;
        firstReadings = FIRST_READINGS;
        if (least <= most) {
            usual.cover(least);
            usual.cover(most);
        }
    }

    void exchange(State state) {
        frame.exchange(state);
        former.exchange(state);
        credit.exchange(state);
        usual.exchange(state);
        before.exchange(state);
        run.exchange(state);
        spell.exchange(state);
        surprised = state.exchange(surprised);
        calmSteps = state.exchange(calmSteps);
        firstReadings = state.exchange(firstReadings);
    }
}
