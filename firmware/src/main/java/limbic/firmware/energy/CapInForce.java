package limbic.firmware.energy;

import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;

/** Keeps the month's peaks, and says which cap applies to the running period and to the next. */
public final class CapInForce {
    private final Tariff tariff;
    private final double above;

    private final LocalCalendar calendar;
    private final MonthlyPeaks peaks;

    /** Of the period that the fields below describe. */
    private long startMillis = Long.MIN_VALUE;

    private boolean dated;
    private double weight = 1;
    private double nextWeight = 1;
    private boolean lastOfTheDay;
    private boolean firstOfTheMonth;

    /** Without a date, nothing but the meter says whether the peaks are this month's. */
    private boolean known;

    CapInForce(DemandTrigger trigger, LocalCalendar calendar) {
        this.calendar = calendar;
        tariff = trigger.tariff();
        above = trigger.limits().above();

        peaks = new MonthlyPeaks(tariff);
    }

    /** {@code metersPeak} is NaN if no meter gives one. */
    void update(Moment now, DemandMeter meter, double metersPeak) {
        if (dated) {
            peaks.add(weight * meter.endedMean());
        }
        if (meter.startMillis() != startMillis || now.dated() != dated) {
            enter(meter.startMillis(), meter.endMillis(), now.dated());
        }
        if (dated) {
            peaks.add(weight * meter.leastMean());
        }
        // A meter whose clock is behind still gives last month's.
        boolean metered = metersPeak >= 0 && !firstOfTheMonth;
        if (metered) {
            peaks.replaceWith(metersPeak);
        }
        known = dated || metered;
    }

    private void enter(long newStartMillis, long endMillis, boolean isDated) {
        startMillis = newStartMillis;
        dated = isDated;
        weight = dated ? tariff.weight(startMillis) : 1;
        nextWeight = dated ? tariff.weight(endMillis) : 1;
        long date = calendar.date(startMillis);
        lastOfTheDay = calendar.date(endMillis) != date;
        firstOfTheMonth =
                dated && date % LocalCalendar.LONGEST_MONTH_DAYS == 0 && calendar.date(startMillis - 1) != date;
        if (dated) {
            peaks.turnTo(date);
        }
    }

    public double present() {
        return capFor(weight, known);
    }

    /** At least. */
    public double next() {
        return capFor(nextWeight, known && !lastOfTheDay);
    }

    /** At least, in a later period. */
    public double at(long epochMillis) {
        boolean sameDay = calendar.date(epochMillis) == calendar.date(startMillis);
        return capFor(dated ? tariff.weight(epochMillis) : 1, known && sameDay);
    }

    private double capFor(double periodWeight, boolean followsThePeak) {
        return periodWeight > 0
                ? tariff.cap(above, followsThePeak ? peaks.paidFor() : 0) / periodWeight
                : Double.POSITIVE_INFINITY;
    }

    /** What the month's peak costs so far. */
    public double cost() {
        return tariff.price() == 0 ? 0 : tariff.price() * monthPeak();
    }

    public double monthPeak() {
        return known ? peaks.billed() : Double.NaN;
    }

    MonthlyPeaks peaks() {
        return peaks;
    }
}
