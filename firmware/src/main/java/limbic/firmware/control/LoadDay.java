package limbic.firmware.control;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Countdown;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/** What a load has had in its day, and what it has been told. It outlasts a restart. */
final class LoadDay implements Persistent {
    private static final int QUARTERS = (int) (Durations.DAY / PlannerSpec.STEP_MILLIS);

    /** In a day, so that a sensor which is stuck does not keep it on for good. */
    private static final long MOST_ASKED_MILLIS = 20 * Durations.HOUR;

    private static final long UNCONFIRMED_MILLIS = 2 * Durations.HOUR;

    /** One day's account. */
    static final class Account {
        long deadlineMillis = Long.MIN_VALUE;
        long runNanos;

        /** The parts of that which only its minimum, or only a surplus, asked for. */
        long minimumNanos;

        long surplusNanos;
        long unconfirmedNanos;

        /** What is still needed. */
        long openMillis;

        boolean skipped;
        boolean filled;

        /** A bit for each quarter-hour of the local day in which it ran. */
        private final long[] quarters = new long[2];

        private void begin(long newDeadlineMillis) {
            deadlineMillis = newDeadlineMillis;
            runNanos = 0;
            minimumNanos = 0;
            surplusNanos = 0;
            unconfirmedNanos = 0;
            openMillis = 0;
            skipped = false;
            filled = false;
            Arrays.fill(quarters, 0);
        }

        private void exchange(State state) {
            deadlineMillis = state.exchange(deadlineMillis);
            runNanos = state.exchange(runNanos);
            minimumNanos = state.exchange(minimumNanos);
            surplusNanos = state.exchange(surplusNanos);
            unconfirmedNanos = state.exchange(unconfirmedNanos);
            openMillis = state.exchange(openMillis);
            skipped = state.exchange(skipped);
            filled = state.exchange(filled);
            state.exchange(quarters);
        }
    }

    final Countdown boost = new Countdown();
    Account today = new Account();

    /** The day that was left last, which a wrong clock may come back to. */
    Account former = new Account();

    private final LoadSpec spec;
    private final LocalCalendar calendar;

    /** A sensor's last word on the need, and the time run since, as it may speak seldom or have failed. */
    private double askedMillis = Double.NaN;

    private long sinceAskedNanos;

    /** In a new day the same word is a new need. */
    private boolean renewing;

    LoadDay(LoadSpec spec, LocalCalendar calendar) {
        this.spec = spec;
        this.calendar = calendar;
    }

    /** Returns whether another day has begun. */
    boolean turnTo(long nowMillis) {
        long deadlineMillis = spec.deadlineAfter(nowMillis, calendar);
        if (deadlineMillis == today.deadlineMillis) {
            return false;
        }
        Account left = today;
        today = former;
        former = left;
        if (today.deadlineMillis != deadlineMillis) {
            today.begin(deadlineMillis);
            renewing = true;
        }
        return true;
    }

    /** It has run for so long, from that time on. */
    void count(long epochMillis, long nanos, Motive motive) {
        today.runNanos += nanos;
        sinceAskedNanos += nanos;
        today.minimumNanos += motive == Motive.MINIMUM ? nanos : 0;
        today.surplusNanos += motive == Motive.SURPLUS ? nanos : 0;
        int quarter = quarterOf(epochMillis);
        today.quarters[quarter / Long.SIZE] |= 1L << quarter;
    }

    /** It may be running all the same, as with a wrong topic, so past its need and some hours that counts too. */
    void countUnconfirmed(long epochMillis, long nanos, Motive motive) {
        today.unconfirmedNanos += nanos;
        if (today.unconfirmedNanos > (spec.need().millis() + UNCONFIRMED_MILLIS) * Durations.NANOS_PER_MILLI) {
            count(epochMillis, nanos, motive);
        }
    }

    private int quarterOf(long epochMillis) {
        return Math.floorMod(Math.floorDiv(calendar.localMillis(epochMillis), PlannerSpec.STEP_MILLIS), QUARTERS);
    }

    boolean ranYesterdayAt(long epochMillis) {
        int quarter = quarterOf(epochMillis);
        return (former.quarters[quarter / Long.SIZE] & 1L << quarter) != 0;
    }

    /** A sensor that has failed, or asks for days, changes nothing. Returns whether the need has grown by a step. */
    boolean ask(double millis) {
        if (!(millis <= 2 * Durations.DAY) || (!renewing && Math.abs(millis - askedMillis) < Durations.MINUTE)) {
            return false;
        }
        long before = neededMillis();
        renewing = false;
        askedMillis = millis;
        sinceAskedNanos = 0;
        return neededMillis() > before + PlannerSpec.STEP_MILLIS;
    }

    /** Whether it has run for what it needs now. */
    boolean hasBegun() {
        return (spec.need().sensor().isPresent() ? sinceAskedNanos : today.runNanos) > 0;
    }

    boolean lacksItsNeed() {
        return spec.need().sensor().isPresent() && Double.isNaN(askedMillis);
    }

    long neededMillis() {
        if (today.skipped || today.filled) {
            return 0;
        }
        long runMillis = today.runNanos / Durations.NANOS_PER_MILLI;
        if (spec.need().sensor().isEmpty()) {
            return Math.max(0, spec.need().millis() - runMillis);
        }
        long openMillis = (long) askedMillis - sinceAskedNanos / Durations.NANOS_PER_MILLI;
        return Math.max(0, Math.min(openMillis, MOST_ASKED_MILLIS - runMillis));
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        today.exchange(state);
        former.exchange(state);
        askedMillis = state.exchange(askedMillis);
        sinceAskedNanos = state.exchange(sinceAskedNanos);
        renewing = state.exchange(renewing);
        boost.exchange(state, true);
    }
}
