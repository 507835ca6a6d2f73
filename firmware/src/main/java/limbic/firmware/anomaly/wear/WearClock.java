package limbic.firmware.anomaly.wear;

import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/** Counts hours and days from the first start, with or without a date. Only dates tell how long the board was off. */
final class WearClock {
    private static final long NEVER = Long.MIN_VALUE;

    private final LocalCalendar calendar;
    private long nanos;
    private long lastNanos = NEVER;
    private long lastEpochMillis = NEVER;
    private long hour = NEVER;
    private float hourOfWeek = Float.NaN;
    private float endedHourOfWeek = Float.NaN;

    /** When the hour in progress ends, by this clock, so that most cycles need no calendar. */
    private long dueNanos;

    WearClock(LocalCalendar calendar) {
        this.calendar = calendar;
    }

    /** Returns whether an hour has ended before this cycle. */
    boolean advance(Moment now) {
        boolean first = lastNanos == NEVER;
        if (!first) {
            nanos += now.nanos() - lastNanos;
        } else if (now.dated() && lastEpochMillis != NEVER) {
            long offMillis = Math.max(0, Math.min(now.epochMillis() - lastEpochMillis, Days.KEPT * Durations.DAY));
            nanos += offMillis * Durations.NANOS_PER_MILLI;
        }
        lastNanos = now.nanos();
        lastEpochMillis = now.dated() ? now.epochMillis() : NEVER;
        if (nanos < dueNanos && !first && !now.jumped()) {
            return false;
        }
        long millis = now.dated() ? calendar.localMillis(now.epochMillis()) : nanos / Durations.NANOS_PER_MILLI;
        dueNanos = nanos + (Durations.HOUR - Math.floorMod(millis, Durations.HOUR)) * Durations.NANOS_PER_MILLI;
        boolean ended = hour != NEVER && Math.floorDiv(millis, Durations.HOUR) != hour;
        hour = Math.floorDiv(millis, Durations.HOUR);
        endedHourOfWeek = hourOfWeek;
        long wholeHours = calendar.millisOfWeek(now.epochMillis()) / Durations.HOUR;
        hourOfWeek = now.dated() ? wholeHours + 0.5f : Float.NaN;
        return ended;
    }

    /** Of the middle of the hour that has just ended, or NaN. */
    float endedHourOfWeek() {
        return endedHourOfWeek;
    }

    long day() {
        return nanos / Durations.NANOS_PER_MILLI / Durations.DAY;
    }

    /** The local time at which one of its days began, or NaN without a date. */
    double localMillisOf(long day) {
        long agoMillis = nanos / Durations.NANOS_PER_MILLI - day * Durations.DAY;
        return lastEpochMillis == NEVER ? Double.NaN : (double) calendar.localMillis(lastEpochMillis - agoMillis);
    }

    void exchange(State state) {
        nanos = state.exchange(nanos);
        lastEpochMillis = state.exchange(lastEpochMillis);
        hour = state.exchange(hour);
        hourOfWeek = state.exchange(hourOfWeek);
    }
}
