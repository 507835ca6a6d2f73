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
    private boolean billed = true;
    private boolean nextBilled = true;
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
        if (dated && billed) {
            peaks.add(meter.endedMean());
        }
        if (meter.startMillis() != startMillis || now.dated() != dated) {
            enter(meter.startMillis(), meter.endMillis(), now.dated());
        }
        if (dated && billed) {
            peaks.add(meter.leastMean());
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
        billed = !dated || tariff.bills(startMillis);
        nextBilled = !dated || tariff.bills(endMillis);
        long date = calendar.date(startMillis);
        lastOfTheDay = calendar.date(endMillis) != date;
        firstOfTheMonth =
                dated && date % LocalCalendar.LONGEST_MONTH_DAYS == 0 && calendar.date(startMillis - 1) != date;
        if (dated) {
            peaks.turnTo(date);
        }
    }

    public double present() {
        return billed ? tariff.cap(above, known ? peaks.paidFor() : 0) : Double.POSITIVE_INFINITY;
    }

    /** At least. */
    public double next() {
        return nextBilled ? tariff.cap(above, known && !lastOfTheDay ? peaks.paidFor() : 0) : Double.POSITIVE_INFINITY;
    }

    public double monthPeak() {
        return known ? peaks.billed() : Double.NaN;
    }

    MonthlyPeaks peaks() {
        return peaks;
    }
}
