package limbic.firmware.state;

import limbic.hal.MonotonicClock;

/** Notices a disk that does not come back from a write. One thread writes, and any may ask. */
public final class HangWatch {
    public static final String TROUBLE = "the disk has not answered for over 20 s";

    private static final long PATIENCE_NANOS = 20_000_000_000L;
    private static final long IDLE = Long.MAX_VALUE;

    private final MonotonicClock clock;
    private volatile long sinceNanos = IDLE;

    public HangWatch(MonotonicClock clock) {
        this.clock = clock;
    }

    public void begin() {
        sinceNanos = clock.nanos();
    }

    public void end() {
        sinceNanos = IDLE;
    }

    public boolean hangs() {
        return clock.nanos() - PATIENCE_NANOS > sinceNanos;
    }
}
