package limbic.hal.sim;

import limbic.hal.MonotonicClock;
import limbic.hal.WallClock;

/** Time that passes only when someone sleeps, so that days take seconds and a run always repeats. */
public final class SteppedClock implements MonotonicClock, WallClock {
    private long nanos;
    private long originMillis;

    public SteppedClock(long startEpochMillis) {
        originMillis = startEpochMillis;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        nanos = Math.max(nanos, deadlineNanos);
    }

    @Override
    public long epochMillis() {
        return originMillis + nanos / 1_000_000;
    }

    /** Moves the wall clock alone, as a time server does. */
    public void jumpWallClock(long millis) {
        originMillis += millis;
    }
}
