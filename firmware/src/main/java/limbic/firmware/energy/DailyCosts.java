package limbic.firmware.energy;

import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/** What each of the last days has cost, and from that what the month is likely to. */
public final class DailyCosts implements Persistent {
    /** Two months, so that a wrong date that comes and goes overwrites little. */
    private static final int DAYS = 64;

    private static final int USUAL_DAYS = 14;

    /** A day says what is usual if this much of it was metered. */
    private static final double LEAST_METERED = 0.8 * Durations.DAY;

    /** Four in five of a normal distribution lie within so many deviations. */
    private static final double BAND = 1.28;

    /** Weather and prices last, so days differ from the usual in runs of about so many. */
    private static final double RUN_DAYS = 5;

    private final LocalCalendar calendar;
    private final long[] days = new long[DAYS];
    private final double[] costs = new double[DAYS];
    private final double[] meteredMillis = new double[DAYS];
    private long today = Long.MIN_VALUE;
    private double earlierCost;
    private double earlierMillis;
    private double monthDays;
    private double usual;
    private double deviation;
    private int usualDays;

    public DailyCosts(LocalCalendar calendar) {
        this.calendar = calendar;
    }

    /** A {@code cost} of NaN leaves that time unmetered. */
    public void add(long epochMillis, double cost, double millis) {
        long day = Math.floorDiv(calendar.localMillis(epochMillis), Durations.DAY);
        if (day != today) {
            today = day;
            sumTheMonth();
            findTheUsual();
        }
        if (!Double.isNaN(cost)) {
            int place = Math.floorMod(day, DAYS);
            costs[place] = of(costs, day) + cost;
            meteredMillis[place] = of(meteredMillis, day) + millis;
            days[place] = day;
        }
    }

    private double of(double[] values, long day) {
        return days[Math.floorMod(day, DAYS)] == day ? values[Math.floorMod(day, DAYS)] : 0;
    }

    private long monthOf(long day) {
        return calendar.date(calendar.epochMillis(day * Durations.DAY + Durations.DAY / 2))
                / LocalCalendar.LONGEST_MONTH_DAYS;
    }

    private void sumTheMonth() {
        earlierCost = 0;
        earlierMillis = 0;
        monthDays = 0;
        for (long day = today - LocalCalendar.LONGEST_MONTH_DAYS;
                day < today + LocalCalendar.LONGEST_MONTH_DAYS;
                day++) {
            if (monthOf(day) == monthOf(today)) {
                monthDays++;
                earlierCost += day < today ? of(costs, day) : 0;
                earlierMillis += day < today ? of(meteredMillis, day) : 0;
            }
        }
    }

    private void findTheUsual() {
        double sum = 0;
        double squares = 0;
        usualDays = 0;
        for (long day = today - 1; day > today - DAYS && usualDays < USUAL_DAYS; day--) {
            if (of(meteredMillis, day) >= LEAST_METERED) {
                double whole = of(costs, day) * Durations.DAY / of(meteredMillis, day);
                sum += whole;
                squares += whole * whole;
                usualDays++;
            }
        }
        usual = sum / usualDays;
        deviation = usualDays < 3 ? Double.NaN : Math.sqrt(Math.max(0, squares - sum * usual) / (usualDays - 1));
    }

    public double today() {
        return of(costs, today);
    }

    public double month() {
        return earlierCost + today();
    }

    /** Those that are still to come, and those that have gone unmetered. */
    private double openDays() {
        return Math.max(0, monthDays - (earlierMillis + of(meteredMillis, today)) / Durations.DAY);
    }

    /** NaN until one day has been metered. */
    public double likely() {
        return month() + usual * openDays();
    }

    /** How far from that four months in five end: the open days' own scatter, and the doubt about the usual. */
    public double margin() {
        double open = openDays();
        return BAND * deviation * Math.sqrt(Math.min(RUN_DAYS, open) * open * (1 + open / usualDays));
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        state.exchange(days);
        state.exchange(costs);
        state.exchange(meteredMillis);
    }
}
