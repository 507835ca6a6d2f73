package limbic.hal.device;

/** Spaces out the retries of a failing device: 10 ms after the first failure, doubling up to 5 s. */
public final class Backoff {
    private static final long FIRST_NANOS = 10_000_000L;
    private static final long LONGEST_NANOS = 5_000_000_000L;

    private long delayNanos;
    private long retryNanos;
    private long failures;

    public void fail(long nowNanos) {
        delayNanos = Math.min(Math.max(2 * delayNanos, FIRST_NANOS), LONGEST_NANOS);
        retryNanos = nowNanos + delayNanos;
        failures++;
    }

    public void succeed() {
        delayNanos = 0;
    }

    /** Whether the last attempt failed. */
    public boolean failing() {
        return delayNanos > 0;
    }

    /** The earliest time for the next attempt. */
    public long retryNanos() {
        return retryNanos;
    }

    public long failures() {
        return failures;
    }
}
