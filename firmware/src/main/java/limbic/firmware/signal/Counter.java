package limbic.firmware.signal;

/**
 * Finds the true rises in a meter's running total. A reading that falls or leaps is held in doubt until a later one
 * tells what happened: if the total returns, it was a glitch, and if it goes on from there, it has moved.
 */
final class Counter {
    private enum Phase {
        /** No reading yet. */
        EMPTY,
        /** The last reading is believed. */
        COUNTING,
        /** The total has fallen: a glitch, a dip, a reset, a wrap or another meter. */
        FALLEN,
        /** The total has leapt: a glitch, an echo, the end of a dip, a burst of use or another meter. */
        LEAPT
    }

    /** A glitch is taken to last fewer readings than this. */
    private static final int PATIENCE = 5;

    /** After this many falls with no rise between, the total is running backwards. */
    private static final int BACKWARD_FALLS = 3;

    /** After a night at zero, only a total within this share of yesterday's is yesterday's going on. */
    private static final double CLOSE_SHARE = 0.05;

    private final boolean net;
    private final Rise rise;
    private final Plausibility plausible = new Plausibility();
    private final FormerCourse former = new FormerCourse();
    private Phase phase = Phase.EMPTY;
    private double believed;
    private long believedNanos;
    private double doubted;
    private long doubtedNanos;
    private double last;
    private long lastNanos;
    private int falls;

    /** The readings for which the doubt has lasted. */
    private int waits;

    /** The time in doubt that was reported as without use. */
    private long idleNanos;

    /** A {@code net} total may fall as well as rise. Each reading's result goes to {@code rise}. */
    Counter(boolean net, Rise rise) {
        this.net = net;
        this.rise = rise;
    }

    /** {@code step} is that of the reading's last digit. */
    void read(long nowNanos, double total, double step) {
        plausible.step(step);
        if (phase == Phase.EMPTY || nowNanos <= lastNanos) {
            believe(nowNanos, total, 0);
        } else if (phase == Phase.COUNTING) {
            count(nowNanos, total);
        } else if (phase == Phase.FALLEN) {
            afterFall(nowNanos, total);
        } else {
            afterLeap(nowNanos, total);
        }
        last = total;
        lastNanos = nowNanos;
    }

    /** Whether a later reading may yet revise what has been reported. */
    boolean inDoubt() {
        return phase == Phase.FALLEN || phase == Phase.LEAPT;
    }

    boolean runsBackwards() {
        return falls >= BACKWARD_FALLS;
    }

    private void count(long nowNanos, double total) {
        double change = total - believed;
        long spanNanos = nowNanos - believedNanos;
        boolean echoes = former.isEchoed(total)
                ? plausible.dwarfsTheLast(change)
                : former.mayBeEchoed(total) && change > plausible.ordinary(spanNanos);
        if (change < 0 && !net) {
            fall(nowNanos, total);
        } else if (echoes
                || former.isRejoined(believed, total)
                || plausible.isLeap(Math.abs(change), spanNanos, believed)) {
            doubt(Phase.LEAPT, nowNanos, total);
        } else {
            credit(nowNanos, total, change, spanNanos);
        }
    }

    private void fall(long nowNanos, double total) {
        doubt(Phase.FALLEN, nowNanos, total);
        falls = Math.min(falls + 1, BACKWARD_FALLS);
        if (runsBackwards()) {
            await(nowNanos);
        }
    }

    private void afterFall(long nowNanos, double total) {
        if (total == doubted) {
            await(nowNanos);
        } else if (hasReturned(total)) {
            falls = 0;
            count(nowNanos, total);
        } else if (total < doubted && waits == 0) {
            fall(nowNanos, total);
        } else {
            settleFall(total - doubted);
            count(nowNanos, total);
        }
    }

    /** A total may also pass its old value from zero, by use. The longer it stayed there, the likelier that is. */
    private boolean hasReturned(double total) {
        if (total < believed) {
            return false;
        }
        if (kindOfFall() == FormerCourse.Fall.DIP || (doubted == 0 && waits < PATIENCE)) {
            return true;
        }
        boolean night = kindOfFall() == FormerCourse.Fall.DAILY_RESET && waits == PATIENCE;
        return total - believed <= (night ? CLOSE_SHARE : 0.5) * (total - doubted);
    }

    private FormerCourse.Fall kindOfFall() {
        if (doubted >= believed / 2) {
            return FormerCourse.Fall.DIP;
        }
        return plausible.isYoung(believed) ? FormerCourse.Fall.DAILY_RESET : FormerCourse.Fall.COLLAPSE;
    }

    /** The total goes on from where it fell to. After a reset or a wrap, that much was used on the way. */
    private void settleFall(double nextChange) {
        FormerCourse.Fall kind = kindOfFall();
        double most = plausible.ordinary(doubtedNanos - believedNanos);
        double beforeWrap = Math.min(nextPower(10), nextPower(256)) - believed;
        // A daily total may well end just short of a round number.
        boolean wrapped = kind == FormerCourse.Fall.COLLAPSE && beforeWrap + doubted <= most;
        boolean fromZero = kind != FormerCourse.Fall.DIP
                && doubted >= 0
                && nextChange > 0
                && doubted <= Math.max(most, nextChange);
        former.leave(believed, kind);
        rise.moved = true;
        if (fromZero && (idleNanos == 0 || doubted > 0)) {
            credit(lastNanos, doubted, doubted + (wrapped ? beforeWrap : 0), lastNanos - believedNanos);
        } else {
            believe(lastNanos, doubted, 0);
        }
    }

    private double nextPower(double base) {
        double power = base;
        while (power < believed) {
            power *= base;
        }
        return power;
    }

    private void afterLeap(long nowNanos, double total) {
        boolean couldBeUse = plausible.couldBeUse(Math.abs(leap()), doubtedNanos - believedNanos, believed);
        if (total == last && (waits < PATIENCE || !couldBeUse || former.isEchoed(doubted))) {
            await(nowNanos);
        } else if (hasComeBack(total, couldBeUse)) {
            // Unless this is a reset, which came before the leap was settled.
            if (total < believed / 2 && !net && couldBeUse && !former.isEchoed(doubted)) {
                settleLeap(true);
            }
            count(nowNanos, total);
        } else {
            goOnFromLeap(nowNanos, total, couldBeUse);
        }
    }

    /** After a leap to another meter's total, a small fall is that meter's own affair. */
    private boolean hasComeBack(double total, boolean couldBeUse) {
        return Math.abs(total - last) >= Math.abs(total - believed) || (total < last && !net && couldBeUse);
    }

    private void goOnFromLeap(long nowNanos, double total, boolean couldBeUse) {
        double size = Math.abs(leap());
        double next = Math.abs(total - last);
        boolean vouchedFor = waits > 0
                ? plausible.areAlike(size, next)
                : plausible.keptThePace(
                        size,
                        next * (double) (doubtedNanos - believedNanos) / (double) (nowNanos - lastNanos),
                        believed);
        if (!vouchedFor && couldBeUse && next < size && waits < PATIENCE) {
            await(nowNanos);
        } else {
            settleLeap(vouchedFor || couldBeUse);
            count(nowNanos, total);
        }
    }

    private void settleLeap(boolean wasUse) {
        rise.moved = !wasUse || former.isRejoined(believed, doubted);
        if (wasUse) {
            credit(lastNanos, last, leap() + last - doubted, doubtedNanos - believedNanos);
        } else {
            plausible.refuse(Math.abs(leap()));
            believe(lastNanos, last, 0);
        }
    }

    /** How much use the leap stands for, if any. */
    private double leap() {
        boolean rejoined = former.isRejoined(believed, doubted) && !former.isEchoed(doubted);
        return rejoined ? Math.max(0, former.beyond(doubted)) : doubted - believed;
    }

    private void doubt(Phase kind, long nowNanos, double total) {
        phase = kind;
        doubted = total;
        doubtedNanos = nowNanos;
        waits = 0;
    }

    /** A daily total may stay at zero all night, so one in doubt counts as no use for the time being. */
    private void await(long nowNanos) {
        waits = Math.min(waits + 1, PATIENCE);
        rise.extend(0, nowNanos - lastNanos, nowNanos - lastNanos);
        idleNanos += nowNanos - lastNanos;
    }

    /** {@code risingNanos} is the time in which most of the amount came. */
    private void credit(long atNanos, double total, double amount, long risingNanos) {
        rise.extend(amount, atNanos - believedNanos, atNanos - believedNanos - idleNanos);
        if (amount != 0) {
            plausible.learn(amount, risingNanos);
            falls = 0;
        }
        believe(atNanos, total, amount);
    }

    private void believe(long atNanos, double total, double counted) {
        phase = Phase.COUNTING;
        believed = total;
        believedNanos = atNanos;
        idleNanos = 0;
        former.follow(total, counted);
    }
}
