package limbic.firmware.loop;

import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;
import limbic.hal.MonotonicClock;
import limbic.hal.WallClock;

/**
 * Stamps the cycles. Wall time is taken as scheduled time plus an offset, so that jitter never moves a sample into
 * another step. The offset changes only when the wall clock has really been set.
 */
final class CycleClock {
    private static final long TOLERANCE_MILLIS = 2000;

    /** 2025-01-01. A board without a battery may start in 1970. */
    private static final long EARLIEST_TRUE_MILLIS = 1_735_689_600_000L;

    private final MonotonicClock monotonic;
    private final WallClock wall;
    private final Moment moment = new Moment();
    private long offsetMillis;
    private long lastJumpMillis;
    private volatile boolean believed;

    CycleClock(MonotonicClock monotonic, WallClock wall) {
        this.monotonic = monotonic;
        this.wall = wall;
        offsetMillis = wall.epochMillis() - monotonic.nanos() / Durations.NANOS_PER_MILLI;
    }

    Moment stamp(long scheduledNanos) {
        // The wall clock is read between two monotonic readings, so that a stall here is not taken for a jump.
        long beforeMillis = monotonic.nanos() / Durations.NANOS_PER_MILLI;
        long wallMillis = wall.epochMillis();
        long afterMillis = monotonic.nanos() / Durations.NANOS_PER_MILLI;
        long impliedMillis = wallMillis - offsetMillis;
        boolean jumped =
                impliedMillis < beforeMillis - TOLERANCE_MILLIS || impliedMillis > afterMillis + TOLERANCE_MILLIS;
        if (jumped) {
            lastJumpMillis = impliedMillis - afterMillis;
            offsetMillis += lastJumpMillis;
        }
        long epochMillis = scheduledNanos / Durations.NANOS_PER_MILLI + offsetMillis;
        return moment.set(scheduledNanos, epochMillis, jumped, believed && isPlausible(epochMillis));
    }

    static boolean isPlausible(long epochMillis) {
        return epochMillis >= EARLIEST_TRUE_MILLIS;
    }

    void believe(boolean isBelieved) {
        believed = isBelieved;
    }

    long lastJumpMillis() {
        return lastJumpMillis;
    }
}
