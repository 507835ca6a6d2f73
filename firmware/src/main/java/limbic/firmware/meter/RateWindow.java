package limbic.firmware.meter;

/**
 * The rate of a polled total. Such a total moves in steps, at times known only to the reading, so one reading's rise
 * may be twice the truth or none of it. The window is the shortest that is right to about a tenth.
 */
final class RateWindow {
    /** The steps, readings or samples of which one may be amiss. */
    static final int PARTS = 10;

    /** A window of ten rises, and the rise at which it began. */
    private static final int KEPT = PARTS + 1;

    /** A dip spoils up to four rises. Leaving out more might freeze the rate of a total that always wavers. */
    private static final int MOST_LEFT_OUT = 4;

    private final double[] amounts = new double[KEPT];
    private final long[] spansNanos = new long[KEPT];

    /** How long before its reading each rise may have come. */
    private final long[] blursNanos = new long[KEPT];

    private final long leastNanos;
    private final long timeoutNanos;
    private int newest;
    private int rises;
    private double direction;
    private long quietNanos;

    /** Whether the quiet began with a rise on the total's present course. Otherwise its length says nothing. */
    private boolean timed;

    private int leftOut;

    /** Unless the first reading is {@code fresh}, the first rise may have been long in coming. */
    RateWindow(long leastNanos, long timeoutNanos, boolean fresh) {
        timed = fresh;
        this.leastNanos = leastNanos;
        this.timeoutNanos = timeoutNanos;
    }

    /** Returns the rate for each nanosecond, or NaN until enough has been seen. {@code step} is the total's least. */
    double add(Rise rise, double step) {
        quietNanos += rise.coveredNanos;
        timed &= !rise.moved;
        if (rise.amount != 0) {
            leftOut = timed || leftOut == MOST_LEFT_OUT ? 0 : leftOut + 1;
            if (leftOut > 0) {
                blursNanos[newest] = Math.max(blursNanos[newest], rise.spanNanos);
            } else {
                keep(rise, step);
            }
            direction = rise.amount > 0 ? 1 : -1;
            quietNanos = 0;
            timed = !rise.moved;
        }
        if (quietNanos >= Math.max(timeoutNanos, Meter.SILENT_INTERVALS * spansNanos[newest])) {
            return 0;
        }
        double rate = fromRiseToRise(step);
        // While a rise is overdue, the rate is at most what would bring one like the last now.
        double most = Math.max(Math.abs(amounts[newest]), step) / (double) quietNanos;
        return quietNanos > spansNanos[newest] ? Math.max(-most, Math.min(rate, most)) : rate;
    }

    private void keep(Rise rise, double step) {
        newest = (newest + 1) % KEPT;
        // A net total that turns round shows a step for crossing the very mark that it crossed last.
        amounts[newest] = rise.amount * direction < 0 ? rise.amount + direction * step : rise.amount;
        spansNanos[newest] = quietNanos;
        blursNanos[newest] = rise.spanNanos;
        rises = Math.min(rises + 1, KEPT);
    }

    private double fromRiseToRise(double step) {
        double amount = 0;
        long spanNanos = 0;
        for (int taken = 1; taken <= Math.min(rises, PARTS); taken++) {
            int slot = (newest + KEPT + 1 - taken) % KEPT;
            amount += amounts[slot];
            spanNanos += spansNanos[slot];
            long blurNanos = Math.max(blursNanos[newest], blursNanos[(slot + KEPT - 1) % KEPT]);
            boolean fine = Math.abs(amount) >= PARTS * step || (taken < rises && spanNanos >= PARTS * blurNanos);
            if ((fine && spanNanos >= leastNanos) || taken == PARTS) {
                return amount / (double) spanNanos;
            }
        }
        return Double.NaN;
    }
}
