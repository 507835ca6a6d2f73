package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;

/** Finds lasting shifts among some sensors. Most cycles only add to the means of the hour, and none allocates. */
public final class WearWatch {
    /** A sudden fault in this share of a day's hours is next to none. */
    private static final double MOST_FAULTY = 0.1;

    /** A shift takes about so many days to be raised, which are then no longer normal. */
    private static final int ONSET_DAYS = 3;

    private final WearClock clock;
    private final Hours hours = new Hours();
    private final Column[] columns;
    private final DailyWatch[] watches;
    private final boolean[] mayBeLoads;
    private final long[] stamps;
    private final Refit refit;
    private final Blame blame;
    private final Shifts shifts;
    private final long learnDays;
    private final double sensitivity;
    private boolean started;
    private long day;
    private long dueDay;
    private long seenDays;
    private long endedHours;
    private int hoursToday;
    private int faultyHours;
    private boolean sampled;
    private boolean faulty;
    private boolean faultyYesterday;

    /**
     * The first {@code judged} sensors are watched, and the others only explain them. It learns for at least a week.
     */
    public WearWatch(
            List<SensorSpec> sensors,
            int judged,
            LocalCalendar calendar,
            long periodMillis,
            long learnMillis,
            double sensitivity) {
        this.sensitivity = sensitivity;
        learnDays = Math.max(learnMillis, Durations.WEEK) / Durations.DAY;
        clock = new WearClock(calendar);
        columns = Stream.generate(Column::new).limit(sensors.size()).toArray(Column[]::new);
        stamps = new long[columns.length];
        refit = new Refit(hours, columns, judged, periodMillis);
        watches = new DailyWatch[judged];
        Arrays.setAll(watches, s -> new DailyWatch(columns[s], refit.references[s]));
        shifts = new Shifts(watches, refit.references, clock);
        blame = new Blame(watches, refit.references);
        mayBeLoads = new boolean[judged];
        for (int s = 0; s < judged; s++) {
            String unit = sensors.get(s).unit();
            mayBeLoads[s] = unit.isEmpty() || !Double.isNaN(SensorSpec.wattsPer(unit));
        }
    }

    /** Once a cycle, before any {@link #sample}. */
    public void advance(Moment now) {
        if (!started) {
            start();
        }
        if (clock.advance(now)) {
            endHour();
            dueDay = clock.day();
        }
        if (refit.isRunning()) {
            refit.work();
        }
        // A day is judged by whole references, which a start has yet to make.
        for (; day < dueDay && !refit.isRunning(); day = Math.max(day + 1, dueDay - Days.KEPT)) {
            endDay();
        }
        shifts.work(day);
    }

    /** A sensor that was left out for a while has hours that are not those of the others. */
    private void start() {
        started = true;
        for (int s = 0; s < columns.length; s++) {
            if (stamps[s] != endedHours) {
                forget(s);
            }
        }
        if (seenDays >= learnDays) {
            refit.startIfDue();
        }
        shifts.renew();
    }

    /** NaN is missing. {@code sudden} says whether a sudden fault stands, which is not learned. */
    public void sample(double[] values, boolean sudden) {
        for (int s = 0; s < columns.length; s++) {
            columns[s].sample(values[s]);
        }
        sampled = true;
        faulty |= sudden;
    }

    private void endHour() {
        boolean normal = !faulty && !faultyYesterday && !isFrozen();
        int slot = sampled && normal ? hours.add(day, clock.endedHourOfWeek(), seenDays < learnDays) : Hours.NONE;
        for (Column column : columns) {
            column.endHour(normal);
            if (slot != Hours.NONE) {
                column.keep(slot);
            }
        }
        // A sudden fault may be a glitch. From its second day on it counts, since wear may show as one.
        for (int s = 0; s < watches.length && (!faulty || faultyYesterday); s++) {
            if (watches[s].addHour(columns, clock.endedHourOfWeek())) {
                blame.clearEchoesOf(s);
                shifts.renew();
            }
        }
        // Two, so that it catches up after a fit, which must not see its hours change.
        for (int k = 0; k < 2 && !refit.isRunning(); k++) {
            hours.believeOne(day, columns);
        }
        hoursToday += sampled ? 1 : 0;
        faultyHours += faulty ? 1 : 0;
        sampled = false;
        faulty = false;
        Arrays.fill(stamps, ++endedHours);
    }

    private boolean isFrozen() {
        boolean frozen = false;
        for (DailyWatch watch : watches) {
            frozen |= watch.cusum.stands();
        }
        return frozen;
    }

    private void endDay() {
        boolean judged = faultyHours <= MOST_FAULTY * hoursToday;
        boolean frozen = isFrozen() || hoursToday == 0;
        for (int s = 0; s < watches.length; s++) {
            DailyWatch watch = watches[s];
            boolean stood = watch.cusum.stands();
            watch.endDay(day, judged && !frozen, frozen, sensitivity);
            watch.standby.endDay(
                    day,
                    judged && mayBeLoads[s] && !watch.explained && watch.isPeaky(),
                    watch.means.mean(0, Days.KEPT),
                    sensitivity);
            if (stood && !watch.cusum.stands()) {
                blame.clearEchoesOf(s);
            }
        }
        if (blame.settle(day) && !frozen) {
            hours.dropWaiting();
            for (DailyWatch watch : watches) {
                watch.dropNewest(ONSET_DAYS);
            }
        }
        seenDays += hoursToday > 0 ? 1 : 0;
        faultyYesterday = hoursToday > 0 ? !judged : faultyYesterday;
        hoursToday = 0;
        faultyHours = 0;
        shifts.renew();
        if (seenDays >= learnDays) {
            refit.startIfDue();
        }
    }

    /** As of the end of the last day. */
    public Shifts shifts() {
        return shifts;
    }

    /** Everything is learned anew. */
    public void forget() {
        hours.forget();
        refit.forget();
        for (int s = 0; s < columns.length; s++) {
            forget(s);
        }
        seenDays = 0;
        shifts.renew();
    }

    private void forget(int sensor) {
        columns[sensor].forget();
        if (sensor < watches.length) {
            watches[sensor].forget();
        }
    }

    /** What all sensors share. The references are made anew from the hours. */
    public void exchange(State state) {
        started &= !state.restores();
        clock.exchange(state);
        hours.exchange(state);
        day = state.exchange(day);
        seenDays = state.exchange(seenDays);
        endedHours = state.exchange(endedHours);
        hoursToday = state.exchange(hoursToday);
        faultyHours = state.exchange(faultyHours);
        sampled = state.exchange(sampled);
        faulty = state.exchange(faulty);
        faultyYesterday = state.exchange(faultyYesterday);
    }

    /** What is one sensor's own, so that it outlasts changes to the others. */
    public void exchange(State state, int sensor) {
        stamps[sensor] = state.exchange(stamps[sensor]);
        columns[sensor].exchange(state);
        if (sensor < watches.length) {
            watches[sensor].exchange(state);
        }
    }
}
