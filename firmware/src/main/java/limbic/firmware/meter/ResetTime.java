package limbic.firmware.meter;

import limbic.firmware.text.Durations;

/** When a daily total is due to be reset: at midnight, or at the time of day at which it last fell. */
final class ResetTime {
    private static final double DAY_NANOS = (double) Durations.DAY * Durations.NANOS_PER_MILLI;
    private static final double HOUR_NANOS = DAY_NANOS / 24;

    /** That of a device that resets its total by its own clock. */
    private static final double CLOCK_ERROR_NANOS = HOUR_NANOS / 4;

    private double midnightNanos = Double.NaN;
    private double fellNanos = Double.NaN;

    /** When the total was first seen, or last began from zero. */
    private double beganNanos = Double.NaN;

    /** Whether it had run for no more than a day when it last fell, unlike a weekly or a monthly total. */
    private boolean fellWithinADay;

    void midnight(long nowNanos) {
        midnightNanos = (double) nowNanos;
    }

    void fell(long nowNanos) {
        fellWithinADay = (double) nowNanos - beganNanos <= DAY_NANOS + 2 * HOUR_NANOS;
        fellNanos = (double) nowNanos;
        beganNanos = fellNanos;
    }

    void follow(long nowNanos, double total) {
        beganNanos = total == 0 || Double.isNaN(beganNanos) ? (double) nowNanos : beganNanos;
    }

    /** Between two readings. A total that has gone on for over a day is no daily one. */
    boolean isDue(long fromNanos, long untilNanos) {
        return (double) fromNanos - beganNanos <= DAY_NANOS + HOUR_NANOS
                && (comesBetween(midnightNanos, fromNanos, untilNanos)
                        || ((double) untilNanos > fellNanos + DAY_NANOS / 2
                                && comesBetween(fellNanos, fromNanos, untilNanos)));
    }

    /** As {@link #isDue}, where the turn of the day may be seen a reading late. */
    boolean isAboutDue(long fromNanos, long untilNanos) {
        return isDue(fromNanos, untilNanos + Math.min(untilNanos - fromNanos, (long) HOUR_NANOS));
    }

    /**
     * A day after the last fall lies between two readings, and so far from the later that no clock change explains it.
     */
    boolean cameUnseen(long fromNanos, long untilNanos) {
        double dueNanos = fellNanos + DAY_NANOS;
        return fellWithinADay
                && (double) fromNanos < dueNanos
                && (double) untilNanos > dueNanos + HOUR_NANOS + CLOCK_ERROR_NANOS;
    }

    /** Whether a fall now comes around midnight, or about a day after the last. */
    boolean isPunctual(long nowNanos) {
        return coincide(nowNanos, fellNanos + DAY_NANOS) || coincide(nowNanos, midnightNanos);
    }

    boolean fellAround(long nanos) {
        return coincide(nanos, fellNanos);
    }

    private static boolean coincide(long nanos, double otherNanos) {
        return Math.abs((double) nanos - otherNanos) <= 2 * HOUR_NANOS;
    }

    private static boolean comesBetween(double dailyNanos, long fromNanos, long untilNanos) {
        double half = (double) (untilNanos - fromNanos) / 2;
        return Math.abs(Math.IEEEremainder((double) fromNanos + half - dailyNanos, DAY_NANOS))
                <= half + CLOCK_ERROR_NANOS;
    }
}
