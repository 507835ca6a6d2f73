package limbic.firmware.link.mqtt;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Tells when messages come faster than they are read, so that what is read has waited in the broker. */
final class Backlog {
    /** No reading that is passed on has waited for longer. */
    private static final long LONGEST_NANOS = 1_000_000_000L;

    private final LongSupplier clock;
    private volatile BooleanSupplier hasWaitingBytes = () -> false;
    private boolean behind;
    private long behindSinceNanos;

    Backlog(LongSupplier clock) {
        this.clock = clock;
    }

    void watch(BooleanSupplier connection) {
        hasWaitingBytes = connection;
    }

    /** Whether more has been waiting at every call for that long. */
    synchronized boolean isOld() {
        boolean was = behind;
        behind = hasWaitingBytes.getAsBoolean();
        behindSinceNanos = was ? behindSinceNanos : clock.getAsLong();
        return behind && clock.getAsLong() - behindSinceNanos > LONGEST_NANOS;
    }
}
