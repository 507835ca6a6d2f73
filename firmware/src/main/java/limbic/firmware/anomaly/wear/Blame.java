package limbic.firmware.anomaly.wear;

import java.util.Arrays;

/** When a relation breaks, every sensor in it has a residual. This finds the one that moved, once a day. */
final class Blame {
    /** Tuned: the score from which a sensor may take the blame, or confirm a loose relation, and a tight one. */
    private static final double SUSPECT = 0.15;

    private static final double CONFIRMING_TIGHTLY = 0.5;

    /** By this factor one relation may leave more than another, and still be about as good. */
    private static final double AS_WELL = 3;

    /** Under a loose relation, a sensor must itself have moved by this share of its residual over so many days. */
    private static final double LEAST_OWN_SHARE = 0.33;

    private static final int LATE_DAYS = 3;

    /** The blame may move for two weeks, and for up to five while the shift grows by this factor a week. */
    private static final double GROWING = 1.15;

    private static final int WEEK = Days.WEEK;
    private static final int OPEN_DAYS = 5 * WEEK;
    private static final int BEFORE_DAYS = 4 * WEEK;

    /** Of Student's t, by which a sensor's level is taken to walk from week to week. */
    private static final double FREEDOM = 8;

    /** So much of a sensor's innocence only mirrors another's guilt, which is counted there. */
    private static final double MIRRORED = 2;

    private final DailyWatch[] watches;
    private final Reference[] references;
    private final boolean[] settled;

    Blame(DailyWatch[] watches, Reference[] references) {
        this.watches = watches;
        this.references = references;
        settled = new boolean[watches.length];
    }

    /** Afterwards, no two shifts that stand are of related sensors. Returns whether one has been raised. */
    boolean settle(long day) {
        boolean raised = false;
        Arrays.fill(settled, false);
        for (int s = 0; s < watches.length; s++) {
            if (watches[s].cusum.stands()) {
                pass(s, day);
            }
        }
        for (int s = 0; s < watches.length; s++) {
            if (!settled[s] && watches[s].cusum.score() >= 1 && isConfirmed(s)) {
                watches[s].cusum.raise();
                pass(s, day);
                raised = true;
            }
        }
        return raised;
    }

    /** Gives a standing shift to the guiltiest of the sensors around it. */
    private void pass(int from, long day) {
        int age = (int) Math.min(Days.KEPT, day - watches[from].cusum.firstDay() + 1);
        boolean open = age <= 2 * WEEK || (age <= OPEN_DAYS && grows(from, 0) && grows(from, WEEK));
        boolean pair = references[from].inputs[1] == Reference.NOBODY;
        int guiltiest = from;
        for (int s = 0; s < watches.length && open; s++) {
            if (!settled[s] && areRelated(s, from) && watches[s].cusum.score() >= SUSPECT) {
                guiltiest = guilt(s, age, pair) > guilt(guiltiest, age, pair) ? s : guiltiest;
            }
        }
        if (guiltiest != from) {
            watches[guiltiest].cusum.takeOver(watches[from].cusum);
        }
        for (int s = 0; s < watches.length; s++) {
            settled[s] |= s == guiltiest || references[s].restsOn(guiltiest);
        }
    }

    private boolean grows(int sensor, int back) {
        return watches[sensor].residuals.mean(back, WEEK) / watches[sensor].residuals.mean(back + WEEK, WEEK) > GROWING;
    }

    private boolean areRelated(int one, int other) {
        return references[one].restsOn(other) && references[other].restsOn(one);
    }

    /**
     * A relation that has only levelled off, or lags behind the seasons, leaves a residual on one side alone. So the
     * main input must be off too, if this sensor explains that about as well.
     */
    private boolean isConfirmed(int sensor) {
        Reference own = references[sensor];
        int main = own.inputs[0];
        if (!watches[sensor].explained || main >= watches.length) {
            return true;
        }
        if (!own.isTight() && !(ownShare(sensor) > LEAST_OWN_SHARE)) {
            return false;
        }
        if (areRelated(main, sensor)
                && watches[main].explained
                && references[main].unexplained() < AS_WELL * own.unexplained()) {
            return watches[main].cusum.score() >= (references[main].isTight() ? CONFIRMING_TIGHTLY : SUSPECT);
        }
        return own.isTight() || Math.abs(ownShare(sensor) - 1) < LEAST_OWN_SHARE;
    }

    /** How far a sensor has moved from its reference's mean, as a share of its residual. At 1 its inputs have not. */
    private double ownShare(int sensor) {
        double moved = watches[sensor].means.mean(0, LATE_DAYS) - references[sensor].model.mean();
        return moved / watches[sensor].residuals.recent(LATE_DAYS);
    }

    /**
     * A sensor is the guiltier the further it has moved since the shift began, and the less its expected value has.
     * Unless it is one of a {@code pair}, it is also the guiltier the better the others explain it, as they do an
     * effect and not its causes, and the larger its residual.
     */
    private double guilt(int sensor, int age, boolean pair) {
        DailyWatch watch = watches[sensor];
        int since = age < 2 * WEEK ? Math.min(age, WEEK) : 2 * WEEK;
        int before = age + 1;
        double residual = watch.residuals.mean(0, since);
        double moved = watch.means.mean(0, since) - watch.means.mean(before, BEFORE_DAYS);
        double expectedMove = moved - residual + watch.residuals.mean(before, BEFORE_DAYS);
        double weekly = watch.means.weeklyVariance(before);
        double daily = since < WEEK ? watch.spread * watch.spread / since : 0;
        double usual = FREEDOM * (weekly * (1 + (double) age / WEEK) + daily + watch.unit * watch.unit / since);
        double own = (FREEDOM + 1) / 2 * Math.log((usual + moved * moved) / (usual + expectedMove * expectedMove));
        double shift = residual / references[sensor].error;
        double among = Math.log(shift * shift / references[sensor].unexplained());
        own = Double.isNaN(own) ? 0 : own;
        return pair ? own : Math.max(own, Math.min(0, own + MIRRORED)) + among;
    }

    /** The shift that some sensors only echoed has ended. */
    void clearEchoesOf(int sensor) {
        for (int s = 0; s < watches.length; s++) {
            if (references[s].restsOn(sensor) && !watches[s].cusum.stands()) {
                watches[s].cusum.clear();
            }
        }
    }
}
