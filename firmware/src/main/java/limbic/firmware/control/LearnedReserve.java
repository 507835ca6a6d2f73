package limbic.firmware.control;

import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/**
 * Learns how much to keep back for the rest of the house, from its highest minutes: lately, and at this hour of the
 * day. The constants were chosen on one Flemish home, under three pairs of cap and load.
 */
final class LearnedReserve implements Persistent {
    /** Where one appliance has just run, a second often follows. */
    private static final double OF_RECENT = 2;

    private static final int RECENT_MINUTES = 30;

    /** A record seldom lasts for the rest of a period. */
    private static final double OF_RECORD = 0.5;

    /** Each day. A record halves in 23 days, so it follows the seasons. */
    private static final double FADING = 0.97;

    private static final int HOURS = 24;
    private static final int NO_HOUR = -1;
    private static final long MINUTE_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    private final LocalCalendar calendar;
    private final double[] records = new double[HOURS];
    private final double[] recent = new double[RECENT_MINUTES];
    private int next;
    private int hour = NO_HOUR;
    private double energy;
    private long seenNanos;
    private double reserve = Double.NaN;

    LearnedReserve(LocalCalendar calendar) {
        this.calendar = calendar;
    }

    void add(Moment now, double power, long cycleNanos) {
        energy += power * (double) cycleNanos;
        seenNanos += cycleNanos;
        if (seenNanos >= MINUTE_NANOS) {
            endMinute(now, energy / (double) seenNanos);
        }
        if (seenNanos >= MINUTE_NANOS || Double.isNaN(reserve)) {
            reserve = Math.max(OF_RECENT * highest(recent), OF_RECORD * record(now));
            energy = 0;
            seenNanos = 0;
        }
    }

    private void endMinute(Moment now, double mean) {
        recent[next] = mean;
        next = (next + 1) % RECENT_MINUTES;
        if (now.dated()) {
            int present = hourOf(now);
            records[present] = Math.max(mean, records[present] * (present == hour ? 1 : FADING));
            hour = present;
        }
    }

    /** Without a date it may be any hour. */
    private double record(Moment now) {
        return now.dated() ? records[hourOf(now)] : highest(records);
    }

    private int hourOf(Moment now) {
        return (int) (calendar.millisOfWeek(now.epochMillis()) / Durations.HOUR % HOURS);
    }

    private static double highest(double[] values) {
        double highest = 0;
        for (double value : values) {
            highest = Math.max(highest, value);
        }
        return highest;
    }

    /** After the first {@link #add}. */
    double value() {
        return reserve;
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        state.exchange(records);
        state.exchange(recent);
        next = state.exchange(next);
        hour = state.exchange(hour);
    }
}
