package limbic.firmware.loop;

/** Cycles at whole multiples of a period. After a delay it skips the missed ones and counts them; it never bursts. */
final class Schedule {
    private final long periodNanos;
    private long dueNanos;
    private long cycles;
    private long missed;

    Schedule(long periodNanos, long firstNanos) {
        this.periodNanos = periodNanos;
        dueNanos = firstNanos;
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
