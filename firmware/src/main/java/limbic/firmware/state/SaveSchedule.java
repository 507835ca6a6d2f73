package limbic.firmware.state;

import limbic.firmware.text.Durations;

/**
 * When a state file is next due. Soon after a start that is more often than usual, so that a board which never has
 * power for long loses no more than a fifth of each run.
 */
public final class SaveSchedule {
    /** Of the 10 MB a day that spare an SD card. The rest is for the journal and the history. */
    private static final long DAILY_BYTES = 8_000_000;

    private static final int PARTS_OF_THE_UPTIME = 4;
    private static final long FIRST_RETRY_NANOS = Durations.SECOND * Durations.NANOS_PER_MILLI;
    private static final long LONGEST_RETRY_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private final long usualNanos;
    private final long shortestNanos;
    private final long startNanos;
    private long retryNanos = FIRST_RETRY_NANOS;
    private boolean failing;
    private volatile long dueNanos;

    /** Saves lie at least {@code shortestMillis} apart, unless the usual time is less. */
    public SaveSchedule(long usualMillis, long shortestMillis, long nowNanos) {
        usualNanos = usualMillis * Durations.NANOS_PER_MILLI;
        shortestNanos = shortestMillis * Durations.NANOS_PER_MILLI;
        startNanos = nowNanos;
        saved(nowNanos);
    }

    /** Hourly, or less often where that would write more than 8 MB a day. */
    public static long usualMillis(long learnedBytes) {
        return (24 * learnedBytes / DAILY_BYTES + 1) * Durations.HOUR;
    }

    public void saved(long nowNanos) {
        failing = false;
        retryNanos = FIRST_RETRY_NANOS;
        dueNanos =
                nowNanos + Math.min(usualNanos, Math.max(shortestNanos, (nowNanos - startNanos) / PARTS_OF_THE_UPTIME));
    }

    public void failed(long nowNanos) {
        // Only a retry that fails lengthens the wait, and not each urgent change meanwhile.
        retryNanos = nowNanos >= dueNanos && failing ? Math.min(2 * retryNanos, LONGEST_RETRY_NANOS) : retryNanos;
        failing = true;
        dueNanos = nowNanos + retryNanos;
    }

    public long dueNanos() {
        return dueNanos;
    }
}
