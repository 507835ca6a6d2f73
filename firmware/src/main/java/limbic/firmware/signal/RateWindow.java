package limbic.firmware.signal;

/**
 * The rate of a polled total. Such a total moves in steps, at times known only to the reading, so one reading's rise
 * may be twice the truth or none of it. The window is the shortest that is right to about a tenth.
 */
final class RateWindow {
    /** The steps, readings or samples of which one may be amiss. */
    static final int PARTS = 10;

    private final double[] amounts = new double[PARTS];
    private final long[] spansNanos = new long[PARTS];
    private final int[] readings = new int[PARTS];
    private final long leastNanos;
    private final long timeoutNanos;
    private int newest;

    /** Up to one more than are kept, which says that the oldest of them also began at a rise. */
    private int rises;

    private long quietNanos;
    private int quietReadings;

    RateWindow(long leastNanos, long timeoutNanos) {
        this.leastNanos = leastNanos;
        this.timeoutNanos = timeoutNanos;
    }

    /** Returns the rate for each nanosecond, or NaN until enough has been seen. {@code step} is the total's least. */
    double add(double amount, long coveredNanos, double step) {
        quietNanos += coveredNanos;
        quietReadings = Math.min(quietReadings + 1, PARTS);
        if (amount != 0) {
            newest = (newest + 1) % PARTS;
            amounts[newest] = amount;
            spansNanos[newest] = quietNanos;
            readings[newest] = quietReadings;
            rises = Math.min(rises + 1, PARTS + 1);
            quietNanos = 0;
            quietReadings = 0;
        }
        if (quietNanos >= Math.max(timeoutNanos, Meter.SILENT_INTERVALS * spansNanos[newest])) {
            return 0;
        }
        double rate = fromRiseToRise(step);
        // While a rise is overdue, the rate is at most what would bring one like the last now.
        double most = Math.abs(amounts[newest]) / (double) quietNanos;
        return quietNanos > spansNanos[newest] && Math.abs(rate) > most ? Math.copySign(most, rate) : rate;
    }

    private double fromRiseToRise(double step) {
        double amount = 0;
        long spanNanos = 0;
        int seen = 0;
        for (int back = 0; back < Math.min(rises, PARTS); back++) {
            int slot = (newest + PARTS - back) % PARTS;
            amount += amounts[slot];
            spanNanos += spansNanos[slot];
            seen += readings[slot];
            boolean beganAtARise = back + 1 < rises;
            boolean fine = Math.abs(amount) >= PARTS * step || (seen >= PARTS && beganAtARise);
            if (fine && spanNanos >= leastNanos) {
                return amount / (double) spanNanos;
            }
        }
        return Double.NaN;
    }
}
