package limbic.firmware.alarm;

import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/** How long a standing alarm outlives the means to judge it, as while a board that has just started has no date. */
public final class ConfirmationTimeout {
    /** Time for a router to come back after a power cut, and for a time server to answer. */
    private static final long NANOS = 10 * Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private static final long NOT_BEGUN = Long.MIN_VALUE;

    private long endNanos = NOT_BEGUN;

    /** Begins it, unless it has begun. */
    public boolean lasts(Moment now) {
        if (endNanos == NOT_BEGUN) {
            endNanos = now.nanos() + NANOS;
        }
        return now.nanos() < endNanos;
    }

    void end(Moment now) {
        endNanos = now.nanos();
    }

    /** The alarm could be judged, so the next lapse gets the whole time. */
    void renew() {
        endNanos = NOT_BEGUN;
    }
}
