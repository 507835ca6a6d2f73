package limbic.firmware.link;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A service's wait before it connects again, from a second up to half a minute. */
public final class RetryPause {
    private static final long FIRST_NANOS = 1_000_000_000L;
    private static final long LONGEST_NANOS = 30 * FIRST_NANOS;

    private long pauseNanos = FIRST_NANOS;

    /** Of random length, so that a fleet does not come back all at once. Unpark the thread once it is closed. */
    public void await(BooleanSupplier closed) {
        long untilNanos = System.nanoTime() + ThreadLocalRandom.current().nextLong(pauseNanos / 2, pauseNanos);
        pauseNanos = Math.min(2 * pauseNanos, LONGEST_NANOS);
        while (!closed.getAsBoolean() && untilNanos - System.nanoTime() > 0) {
            LockSupport.parkNanos(untilNanos - System.nanoTime());
        }
    }

    /** Makes the next one short again. */
    public void reset() {
        pauseNanos = FIRST_NANOS;
    }

    /** A connection that has worked for longer than the pause makes the next one short again. */
    public void workedSince(long connectedNanos) {
        if (System.nanoTime() - connectedNanos > pauseNanos) {
            reset();
        }
    }
}
