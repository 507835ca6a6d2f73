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

    /** A total, its time, and how much had been counted by then. */
    private static final class Mark {
        double total = Double.NaN;
        long nanos;
        double counted;

        void set(double newTotal, long newNanos, double newCounted) {
            total = newTotal;
            nanos = newNanos;
            counted = newCounted;
        }
    }

    /** A rise up to this many times faster than any before is ordinary. */
    private static final double ORDINARY = 3;

    /** One this many times faster is a leap. A home's peak is about ten times its mean. */
    private static final double LEAP = 10;

    /** A leap this many times faster is another meter's total, unless it is a small share of the total. */
    private static final double REPLACED = 100;

    private static final double SMALL_SHARE = 0.01;

    /** Before any rise is known, one within this share of the total is believed at once. */
    private static final double FIRST_SHARE = 0.001;

    /** A change of this many steps of the last digit is never a leap. */
    private static final double SMALL_STEPS = 20;

    /** A leap that could be use is believed once the total has stayed there for this many more readings. */
    private static final int RESTS_TO_BELIEVE = 5;

    /** After this many falls in a row, the total is running backwards. */
    private static final int BACKWARD_FALLS = 3;

    private final boolean net;
    private final Rise rise;
    private final Mark believed = new Mark();
    private final Mark doubted = new Mark();

    /** Where the total stood before it last moved down, until it gets there again. */
    private final Mark former = new Mark();

    private Phase phase = Phase.EMPTY;
    private boolean wasReset;
    private double resolution;
    private double fastest;
    private double lastAmount;
    private long lastNanos;
    private int rests;
    private int falls;

    /** The time in doubt that was reported as without use. */
    private long restedNanos;

    /** A {@code net} total may fall as well as rise. Each reading's result goes to {@code rise}. */
    Counter(boolean net, Rise rise) {
        this.net = net;
        this.rise = rise;
    }

    /** {@code step} is that of the reading's last digit. */
    void read(long nowNanos, double total, double step) {
        resolution = step;
        if (phase == Phase.EMPTY || nowNanos <= lastNanos) {
            believe(total, nowNanos);
        } else if (phase == Phase.COUNTING) {
            count(nowNanos, total);
        } else if (total == doubted.total) {
            rest(nowNanos);
        } else if (phase == Phase.FALLEN) {
            afterFall(nowNanos, total);
        } else {
            afterLeap(nowNanos, total);
        }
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
        double change = total - believed.total;
        if (change < 0 && !net) {
            doubt(Phase.FALLEN, total, nowNanos);
            falls = 1;
        } else if (isLeap(change, nowNanos) || rejoinsFormer(total) || echoesFormer(total, nowNanos)) {
            doubt(Phase.LEAPT, total, nowNanos);
        } else {
            credit(change, total, nowNanos);
        }
    }

    private boolean isLeap(double change, long nowNanos) {
        double usual = fastest == 0 ? FIRST_SHARE * Math.abs(believed.total) : most(LEAP, nowNanos);
        return Math.abs(change) > usual && (Math.abs(change) > SMALL_STEPS * resolution || mayBeUnset());
    }

    /** Many devices give 0 until they have heard from their meter. */
    private boolean mayBeUnset() {
        return believed.total == 0 && fastest == 0;
    }

    /** So many times what the fastest rise so far would have added since the believed reading. */
    private double most(double times, long untilNanos) {
        return times * fastest * (double) (untilNanos - believed.nanos);
    }

    /** What is left to count, if the total has been on its former course all along. */
    private double beyondFormer(double total) {
        return total - former.total - (believed.counted - former.counted);
    }

    /** After a reset the total passes its former value by itself, so only a close match counts. */
    private boolean rejoinsFormer(double total) {
        double beyond = beyondFormer(total);
        return total >= former.total && (total - believed.total > 2 * Math.abs(beyond) || (!wasReset && beyond >= 0));
    }

    /** Some inverters repeat yesterday's total after it has been reset. */
    private boolean echoesFormer(double total, long nowNanos) {
        double change = total - believed.total;
        return total == former.total
                ? change > ORDINARY * lastAmount
                : total > former.total && change > most(ORDINARY, nowNanos);
    }

    /** A daily total may stay at zero all night, so an unchanged one counts as no use for the time being. */
    private void rest(long nowNanos) {
        rests++;
        if (phase == Phase.LEAPT && rests >= RESTS_TO_BELIEVE && isUse(0)) {
            settleLeap(0);
            count(nowNanos, believed.total);
        } else {
            reportNoUse(nowNanos);
        }
    }

    private void reportNoUse(long nowNanos) {
        rise.extend(0, nowNanos - lastNanos, nowNanos - lastNanos);
        restedNanos += nowNanos - lastNanos;
    }

    private void afterFall(long nowNanos, double total) {
        boolean toZero = doubted.total < believed.total / 2;
        boolean nearerTheFall = toZero && total - doubted.total < 2 * (total - believed.total);
        if (total >= believed.total && !nearerTheFall && !runsBackwards()) {
            count(nowNanos, total);
        } else if (total < doubted.total) {
            doubt(Phase.FALLEN, total, nowNanos);
            falls++;
            if (runsBackwards()) {
                reportNoUse(nowNanos);
            }
        } else {
            settleFall(toZero, total - doubted.total);
            count(nowNanos, total);
        }
    }

    /** The total goes on from where it fell to. After a reset or a wrap, that much was used on the way. */
    private void settleFall(boolean toZero, double nextChange) {
        double most = most(ORDINARY, doubted.nanos);
        double beforeWrap = Math.min(nextPower(10), nextPower(256)) - believed.total;
        boolean fromZero = toZero && doubted.total >= 0 && doubted.total <= Math.max(most, nextChange);
        if (!runsBackwards()) {
            former.set(believed.total, believed.nanos, believed.counted);
            wasReset = toZero;
        }
        if (fromZero && restedNanos == 0) {
            credit(doubted.total + (beforeWrap + doubted.total <= most ? beforeWrap : 0), doubted.total, lastNanos);
        } else {
            believe(doubted.total, lastNanos);
        }
    }

    private double nextPower(double base) {
        double power = base;
        while (power < believed.total) {
            power *= base;
        }
        return power;
    }

    private void afterLeap(long nowNanos, double total) {
        double onward = total - doubted.total;
        boolean goesOn = net ? Math.abs(onward) < Math.abs(total - believed.total) : onward > 0;
        if (goesOn) {
            settleLeap(Math.abs(onward) / (double) (nowNanos - lastNanos));
        }
        count(nowNanos, total);
    }

    /** The total goes on from where it leapt to, at this pace. */
    private void settleLeap(double pace) {
        if (isUse(pace)) {
            credit(leapt(), doubted.total, lastNanos);
        } else {
            believe(doubted.total, lastNanos);
        }
    }

    private double leapt() {
        return rejoinsFormer(doubted.total) ? Math.max(0, beyondFormer(doubted.total)) : doubted.total - believed.total;
    }

    private boolean isUse(double pace) {
        double amount = Math.abs(leapt());
        double atThatPace = pace * (double) (doubted.nanos - believed.nanos);
        if (mayBeUnset()) {
            return amount <= ORDINARY * atThatPace && atThatPace <= REPLACED * amount;
        }
        return amount <= SMALL_SHARE * Math.abs(believed.total)
                || amount <= Math.max(most(REPLACED, doubted.nanos), LEAP * atThatPace);
    }

    private void doubt(Phase kind, double total, long nowNanos) {
        phase = kind;
        doubted.set(total, nowNanos, 0);
        rests = 0;
    }

    private void credit(double amount, double total, long atNanos) {
        long spanNanos = atNanos - believed.nanos;
        rise.extend(amount, spanNanos, spanNanos - restedNanos);
        if (amount != 0) {
            long risingNanos =
                    phase == Phase.LEAPT && total == doubted.total ? doubted.nanos - believed.nanos : spanNanos;
            fastest = Math.max(fastest, Math.abs(amount) / (double) risingNanos);
            lastAmount = amount;
        }
        believed.counted += amount;
        believe(total, atNanos);
    }

    private void believe(double total, long atNanos) {
        phase = Phase.COUNTING;
        believed.set(total, atNanos, believed.counted);
        restedNanos = 0;
        falls = 0;
        if (total >= former.total) {
            former.total = Double.NaN;
        }
    }
}
