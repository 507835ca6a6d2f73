package limbic.firmware.signal;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/**
 * A time that runs out, such as an alarm's on the shelf. It runs on monotonic time. After a restart it also ends when
 * it would have by the calendar, so that neither a kill nor days without power prolong it.
 */
public final class Countdown {
    private static final long UNKNOWN = Long.MIN_VALUE;

    private long leftNanos;
    private long nowNanos = UNKNOWN;
    private long endMillis = UNKNOWN;

    /** Wall time less monotonic time, once there has been a date. */
    private long offsetMillis = UNKNOWN;

    /** Returns whether the date has just cut it short. */
    public boolean update(Moment now) {
        passTo(now.nanos());
        long beforeNanos = leftNanos;
        if (now.dated()) {
            if (offsetMillis == UNKNOWN && endMillis != UNKNOWN) {
                long untilEndMillis = Math.max(0, Math.min(endMillis - now.epochMillis(), leftMillis() + 1));
                leftNanos = Math.min(leftNanos, untilEndMillis * Durations.NANOS_PER_MILLI);
            }
            offsetMillis = now.epochMillis() - now.nanos() / Durations.NANOS_PER_MILLI;
            noteTheEnd();
        }
        return leftNanos < beforeNanos;
    }

    public void set(long fromNanos, long untilNanos) {
        passTo(fromNanos);
        leftNanos = Math.max(0, untilNanos - nowNanos);
        noteTheEnd();
    }

    /** Cuts it short, if more is left. */
    public void limitTo(long mostNanos) {
        leftNanos = Math.min(leftNanos, mostNanos);
    }

    public void passTo(long nanos) {
        if (nanos > nowNanos) {
            leftNanos = nowNanos == UNKNOWN ? leftNanos : Math.max(0, leftNanos - (nanos - nowNanos));
            nowNanos = nanos;
        }
    }

    private void noteTheEnd() {
        endMillis = isOver() || offsetMillis == UNKNOWN
                ? UNKNOWN
                : offsetMillis + (nowNanos + leftNanos) / Durations.NANOS_PER_MILLI;
    }

    public boolean isOver() {
        return leftNanos == 0;
    }

    public long leftNanos() {
        return leftNanos;
    }

    public long leftMillis() {
        return leftNanos / Durations.NANOS_PER_MILLI;
    }

    public void exchange(State state, boolean withItsEnd) {
        long before = leftMillis();
        leftNanos += (state.exchange(before) - before) * Durations.NANOS_PER_MILLI;
        if (withItsEnd) {
            endMillis = state.exchange(endMillis);
        }
    }
}
