package limbic.firmware.meter;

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

    /** After this many falls with no rise between, the total is running backwards. */
    private static final int BACKWARD_FALLS = 3;

    private final boolean net;
    private final Rise rise;
    private final Plausibility plausible = new Plausibility();
    private final PreviousTotal former = new PreviousTotal();
    private final Wraps wraps = new Wraps();

    private final Doubt doubt = new Doubt();
    private Phase phase = Phase.EMPTY;
    private double believed;
    private long believedNanos;

    /** The last leap from the believed total. If a glitch interrupts it, it was no slower for that. */
    private double leapt = Double.NaN;

    private long leaptNanos;
    private double last;
    private long lastNanos;
    private int falls;
    private boolean loaded;

    /** The time in doubt that was reported as without use. */
    private long idleNanos;

    /** A {@code net} total may fall as well as rise. Each reading's result goes to {@code rise}. */
    Counter(boolean net, Rise rise) {
        this.net = net;
        this.rise = rise;
    }

    /**
     * @param step that of the reading's last digit
     * @param loaded whether the total was rising until now, so that one that stands still in doubt is not just idle
     */
    void read(long nowNanos, double total, double step, boolean loaded) {
        this.loaded = loaded;
        plausible.step(step);
        if (phase == Phase.EMPTY || nowNanos <= lastNanos) {
            believe(nowNanos, total, 0);
        } else if (phase == Phase.COUNTING
                && total > 0
                && total != believed
                && former.missedAReset(believedNanos, nowNanos)
                && plausible.couldBeUse(total, nowNanos - believedNanos, 0)
                && !net) {
            reset(nowNanos, total);
        } else if (phase == Phase.COUNTING) {
            count(nowNanos, total);
        } else if (phase == Phase.FALLEN) {
            afterFall(nowNanos, total);
        } else {
            afterLeap(nowNanos, total);
        }
        rise.lateNanos = rise.amount == 0 ? 0 : nowNanos - believedNanos;
        last = total;
        lastNanos = nowNanos;
    }

    /** Whether a later reading may yet revise what has been reported. */
    boolean inDoubt() {
        return phase == Phase.FALLEN || phase == Phase.LEAPT;
    }

    /** Whether the doubt has an everyday explanation, so that the device is not at fault. */
    boolean mayBeIdle() {
        if (phase == Phase.FALLEN) {
            return kindOfFall() == PreviousTotal.Fall.DAILY_RESET;
        }
        return phase == Phase.LEAPT && (leapCouldBeUse() || former.isEchoed(doubt.total));
    }

    /** The total up to which rises have been reported. */
    double believed() {
        return believed;
    }

    void midnight(long nowNanos) {
        former.midnight(nowNanos);
    }

    boolean runsBackwards() {
        return falls >= BACKWARD_FALLS;
    }

    private void count(long nowNanos, double total) {
        double change = total - believed;
        long spanNanos = nowNanos - believedNanos;
        boolean unusual = change > plausible.ordinary(spanNanos);
        boolean echoes =
                former.isEchoed(total) ? plausible.dwarfsTheLast(change) : unusual && former.mayBeEchoed(total);
        if (change < 0 && !net) {
            fall(nowNanos, total);
        } else if (echoes
                || (unusual && former.takesBackAReset(believed, total))
                || former.isRejoined(believed, total)
                || plausible.isLeap(Math.abs(change), spanNanos, believed)) {
            leaptNanos = Math.abs(total - leapt) < Math.abs(change) / 2 ? leaptNanos : nowNanos;
            leapt = total;
            doubt(Phase.LEAPT, leaptNanos, total);
        } else {
            credit(nowNanos, total, change, spanNanos);
        }
    }

    private void fall(long nowNanos, double total) {
        doubt(Phase.FALLEN, nowNanos, total);
        falls = Math.min(falls + 1, BACKWARD_FALLS);
        if (runsBackwards()) {
            await(nowNanos);
        } else if (total > 0
                && mayBeDaily()
                && former.resets.isDue(believedNanos, nowNanos)
                && plausible.isOrdinary(total, nowNanos - believedNanos)) {
            reset(nowNanos, total);
        }
    }

    private void reset(long nowNanos, double total) {
        former.leave(believed, PreviousTotal.Fall.DAILY_RESET, nowNanos);
        rise.moved = true;
        credit(nowNanos, total, total, nowNanos - believedNanos);
    }

    private boolean mayBeDaily() {
        return kindOfFall() == PreviousTotal.Fall.DAILY_RESET && !wraps.areUsual();
    }

    private void afterFall(long nowNanos, double total) {
        if (total == doubt.total) {
            await(nowNanos);
        } else if (hasReturned(nowNanos, total)) {
            falls = 0;
            count(nowNanos, total);
        } else if (total < doubt.total && !doubt.hasWaited()) {
            fall(nowNanos, total);
        } else {
            settleFall(total - doubt.total);
            count(nowNanos, total);
        }
    }

    /** When its reset was due, only if nothing else explains the reading. */
    private boolean hasReturned(long nowNanos, double total) {
        if (total >= believed && mayBeDaily() && former.resets.isAboutDue(believedNanos, doubt.sinceNanos)) {
            return plausible.isOrdinary(total - believed, nowNanos - believedNanos)
                    && !plausible.isOrdinary(total - doubt.total, nowNanos - lastNanos);
        }
        return total >= believed && kindOfFall().isUndone(believed, doubt.total, total, doubt.isBrief(lastNanos));
    }

    private PreviousTotal.Fall kindOfFall() {
        return plausible.kindOfFall(believed, doubt.total);
    }

    /** The total goes on from where it fell to. After a reset or a wrap, that much was used on the way. */
    private void settleFall(double nextChange) {
        PreviousTotal.Fall kind = kindOfFall();
        long spanNanos = doubt.sinceNanos - believedNanos;
        double most = plausible.ordinary(spanNanos);
        boolean daily = kind == PreviousTotal.Fall.DAILY_RESET;
        boolean wasUse = doubt.total <= most
                || (doubt.total <= nextChange && (daily || !plausible.isLeap(doubt.total, spanNanos, 0)));
        boolean fromZero = kind != PreviousTotal.Fall.DIP && doubt.total >= 0 && nextChange > 0 && wasUse;
        former.leave(believed, kind, doubt.sinceNanos);
        rise.moved = true;
        double neighbour = Math.max(plausible.lastAmount(), nextChange);
        boolean mayHaveWrapped = fromZero && ((idleNanos == 0 && !daily) || doubt.total > 0);
        double remainder =
                mayHaveWrapped ? wraps.remainder(doubt.sinceNanos, believed, doubt.total, most, neighbour, daily) : 0;
        // A total that was reset to 0 has not told what was used just before.
        if (mayHaveWrapped && doubt.total + remainder > 0) {
            credit(lastNanos, doubt.total, doubt.total + remainder, lastNanos - believedNanos);
        } else {
            believe(lastNanos, doubt.total, 0);
        }
    }

    private void afterLeap(long nowNanos, double total) {
        boolean couldBeUse = leapCouldBeUse();
        if (total == last && (doubt.isBrief(lastNanos) || !couldBeUse || former.isEchoed(doubt.total))) {
            await(nowNanos);
        } else if (hasComeBack(total, couldBeUse)) {
            // Unless this is a reset or a new dip, which came before the leap was settled.
            boolean reset = total < believed / 2 && !net && couldBeUse && !former.isEchoed(doubt.total);
            if (reset || (former.isDip() && leaptBack()) || endsAFirstDay(nowNanos, total)) {
                settleLeap(true);
            }
            count(nowNanos, total);
        } else {
            goOnFromLeap(nowNanos, total, couldBeUse);
        }
    }

    /** A first leap from zero was use if it lasted until a daily reset. */
    private boolean endsAFirstDay(long nowNanos, double total) {
        if (net || doubt.isWithinAMinute(nowNanos) || !plausible.mayBeFirstUse(last, believed) || total >= last / 2) {
            return false;
        }
        boolean due = former.resets.isAboutDue(lastNanos, nowNanos);
        former.resets.fell(nowNanos);
        return due;
    }

    private boolean leapCouldBeUse() {
        return plausible.couldBeUse(Math.abs(leap()), doubt.sinceNanos - believedNanos, believed);
    }

    /** To this course or the former. After a leap to another meter's total, a small fall is that meter's affair. */
    private boolean hasComeBack(double total, boolean couldBeUse) {
        return Math.abs(total - last) >= Math.abs(total - believed)
                || (total < last && !net && couldBeUse)
                || (former.isRejoined(believed, total) && !former.isRejoined(believed, doubt.total));
    }

    private void goOnFromLeap(long nowNanos, double total, boolean couldBeUse) {
        double size = Math.abs(leap());
        double next = net ? Math.abs(total - last) : total - last;
        boolean vouchedFor = doubt.hasWaited()
                ? plausible.areAlike(size, next)
                : plausible.keptThePace(
                        size,
                        next * (double) (doubt.sinceNanos - believedNanos) / (double) (nowNanos - lastNanos),
                        believed);
        if (!vouchedFor && couldBeUse && next < size && doubt.isBrief(lastNanos)) {
            // It is still rising, so this is no idle time.
            doubt.await();
        } else {
            settleLeap(vouchedFor || couldBeUse || plausible.wasFirstUse(size, next, believed));
            count(nowNanos, total);
        }
    }

    private void settleLeap(boolean wasUse) {
        boolean back = leaptBack();
        rise.moved = !wasUse || back;
        if (wasUse) {
            credit(lastNanos, last, leap() + last - doubt.total, doubt.sinceNanos - believedNanos);
        } else {
            plausible.refuse(Math.abs(leap()));
            believe(lastNanos, last, 0);
        }
        if (back) {
            former.forget();
        }
    }

    private boolean leaptBack() {
        return former.explains(believed, doubt.total) && !former.isEchoed(doubt.total);
    }

    /** How much use the leap stands for, if any. */
    private double leap() {
        return leaptBack() ? Math.max(0, former.beyond(doubt.total)) : doubt.total - believed;
    }

    private void doubt(Phase kind, long nowNanos, double total) {
        phase = kind;
        doubt.begin(nowNanos, total);
    }

    /** A daily total may stay at zero all night, so one in doubt counts as no use for the time being. */
    private void await(long nowNanos) {
        doubt.await();
        if (!loaded || runsBackwards() || (mayBeIdle() && !doubt.isBrief(lastNanos))) {
            rise.extend(0, nowNanos - lastNanos, nowNanos - lastNanos);
            idleNanos += nowNanos - lastNanos;
        }
    }

    /** {@code risingNanos} is the time in which most of the amount came. */
    private void credit(long atNanos, double total, double amount, long risingNanos) {
        rise.extend(amount, atNanos - believedNanos, atNanos - believedNanos - idleNanos);
        if (amount != 0) {
            plausible.learn(amount, risingNanos);
            falls = 0;
        } else if (total == 0 && !inDoubt()) {
            plausible.rest(risingNanos);
        }
        believe(atNanos, total, amount);
    }

    private void believe(long atNanos, double total, double counted) {
        phase = Phase.COUNTING;
        believed = total;
        believedNanos = atNanos;
        leapt = Double.NaN;
        idleNanos = 0;
        former.follow(total, counted);
        former.resets.follow(atNanos, total);
    }
}
