package limbic.firmware.loop;

/** Cycles at whole multiples of a period. After a delay it skips the missed ones and counts them; it never bursts. */
final class Schedule {

    /** The first cycle leaves the devices this long to take their first readings. */
    private static final long SETTLING_NANOS = 50_000_000L;

    private final long periodNanos;
    private boolean started;
    private long dueNanos;
    private long cycles;
    private long missed;

    Schedule(long periodNanos) {
        this.periodNanos = periodNanos;
    }

    /** Only the first call has any effect. */
    void start(long nowNanos) {
        if (!started) {
            started = true;
            dueNanos = nowNanos + SETTLING_NANOS;
        }
    }

    long dueNanos() {
        return dueNanos;
    }

    /** Begins the latest cycle that is due, and returns its scheduled time. */
    long begin(long nowNanos) {
        long skipped = (nowNanos - dueNanos) / periodNanos;
        long scheduledNanos = dueNanos + skipped * periodNanos;
        missed += skipped;
        cycles++;
        dueNanos = scheduledNanos + periodNanos;
        return scheduledNanos;
    }

    long cycles() {
        return cycles;
    }

    long missed() {
        return missed;
    }
}
