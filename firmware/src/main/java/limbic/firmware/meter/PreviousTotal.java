package limbic.firmware.meter;

/** Where a total stood before it last moved down. It may yet turn out to be the true one. */
final class PreviousTotal {
    /** How the total left it. */
    enum Fall {
        /** By less than half. */
        DIP,
        /** To near zero, from more than a day's use. */
        COLLAPSE,
        /** To near zero, from what a day's use explains. Such a total passes its former value by itself. */
        DAILY_RESET;

        /** A total may also pass its old value from zero, by use. The longer it stayed there, the likelier that is. */
        boolean isUndone(double from, double to, double reading, boolean brief) {
            return this == DIP
                    || (to == 0 && brief)
                    || reading - from <= (this == DAILY_RESET && !brief ? NIGHT_SHARE : 0.5) * (reading - to);
        }
    }

    /** A daily total may get back there by use, so only a leap that lands within this share of itself is a return. */
    private static final double CLOSE_SHARE = 0.125;

    /** After a night at zero, only a total within this share of yesterday's is yesterday's going on. */
    private static final double NIGHT_SHARE = 0.05;

    final ResetTime resets = new ResetTime();

    private double total = Double.NaN;
    private double countedSince;

    /** Whether it fell at midnight or a day after the reset before, as no dip does. */
    private boolean punctual;

    private Fall fall = Fall.DIP;

    /** Whether the total has since got as high by itself. It may still be short by the depth of its fall. */
    private boolean passed;

    /** The total has moved down from here. A dip that only deepens keeps the place from which it began. */
    void leave(double from, Fall how, long nowNanos) {
        punctual = resets.isPunctual(nowNanos);
        if (how == Fall.DAILY_RESET) {
            resets.fell(nowNanos);
        }
        boolean deepens = fall == Fall.DIP && how == Fall.DIP && !passed && total > from && countedSince == 0;
        if (!deepens) {
            total = from;
            countedSince = 0;
            fall = how;
            passed = false;
        }
    }

    void midnight(long nowNanos) {
        resets.midnight(nowNanos);
        punctual |= resets.fellAround(nowNanos);
    }

    /** The total is now believed to be {@code reached}, and so much more has been counted. */
    void follow(double reached, double counted) {
        countedSince += counted;
        passed |= reached >= total;
        if (passed && fall == Fall.COLLAPSE) {
            forget();
        }
    }

    /** Whether a total that was reset on time the day before has been unread across its next reset. */
    boolean missedAReset(long fromNanos, long untilNanos) {
        return fall == Fall.DAILY_RESET && punctual && resets.cameUnseen(fromNanos, untilNanos);
    }

    boolean isDip() {
        return fall == Fall.DIP;
    }

    void forget() {
        total = Double.NaN;
    }

    /** What is left to count, if the total has been on this course all along. */
    double beyond(double reading) {
        return reading - total - countedSince;
    }

    /** Whether this course explains a rise far better than use does. */
    boolean isRejoined(double from, double reading) {
        if (fall == Fall.DAILY_RESET || passed || !(reading >= total)) {
            return false;
        }
        return isNear(from, reading) || (fall == Fall.DIP && beyond(reading) >= 0);
    }

    /** The same for a rise that is in doubt anyway, and so needs less to speak against use. */
    boolean explains(double from, double reading) {
        if (fall == Fall.DAILY_RESET) {
            return takesBackAReset(from, reading);
        }
        return isRejoined(from, reading) || (passed && isNear(from, reading));
    }

    /** Whether a rise lands just where the total would be, had its fall been a dip and no daily reset. */
    boolean takesBackAReset(double from, double reading) {
        return fall == Fall.DAILY_RESET
                && !punctual
                && reading >= total
                && countedSince > 0
                && Math.abs(beyond(reading)) < CLOSE_SHARE * (reading - from);
    }

    private boolean isNear(double from, double reading) {
        return reading - from > 2 * Math.abs(beyond(reading));
    }

    /** Some inverters repeat yesterday's total after it has been reset. */
    boolean isEchoed(double reading) {
        return fall != Fall.DIP && !passed && reading == total && (countedSince > 0 || fall == Fall.DAILY_RESET);
    }

    /** The echo may be of a last value that was never read. */
    boolean mayBeEchoed(double reading) {
        return fall == Fall.DAILY_RESET && !passed && reading > total / 2;
    }
}
