package limbic.firmware.meter;

/** What a counter's newest reading settled. It is reused. */
public final class Rise {
    /** In the total's unit. */
    public double amount;

    /** The time in which the total rose by that amount. */
    public long spanNanos;

    /** The part of that time that no earlier reading accounted for. It is 0 if the reading settled nothing. */
    public long coveredNanos;

    /** How long before the reading that time ended. It is 0 unless the reading itself is in doubt. */
    public long lateNanos;

    /** Whether the total has moved to another course, so that the amount and the time do not quite match. */
    boolean moved;

    void set(double newAmount, long newSpanNanos, long newCoveredNanos) {
        amount = newAmount;
        spanNanos = newSpanNanos;
        coveredNanos = newCoveredNanos;
    }

    /** Adds a rise that follows on from this one. */
    void extend(double moreAmount, long moreSpanNanos, long moreCoveredNanos) {
        set(amount + moreAmount, spanNanos + moreSpanNanos, coveredNanos + moreCoveredNanos);
    }

    public void clear() {
        set(0, 0, 0);
        lateNanos = 0;
        moved = false;
    }
}
