package limbic.firmware.energy;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.state.Persistent;

/** The highest period of each day of one month, and what a tariff makes of them. */
public final class MonthlyPeaks implements Persistent {
    private static final int DAYS = LocalCalendar.LONGEST_MONTH_DAYS;

    private final Tariff tariff;

    /** The highest of the days, in falling order. */
    private final double[] highest;

    private double[] days = new double[DAYS];
    private long month = Long.MIN_VALUE;

    /** The month that was left last, in case a wrong clock comes back to it. */
    private double[] formerDays = new double[DAYS];

    private long formerMonth = Long.MIN_VALUE;
    private int today;

    public MonthlyPeaks(Tariff tariff) {
        this.tariff = tariff;
        highest = new double[tariff.peaks()];
    }

    /** To a {@link LocalCalendar#date}. A new month begins empty. */
    public void turnTo(long date) {
        long next = Math.floorDiv(date, DAYS);
        if (next != month) {
            double[] left = days;
            days = formerDays;
            formerDays = left;
            if (next != formerMonth) {
                Arrays.fill(days, 0);
            }
            formerMonth = month;
            month = next;
        }
        today = Math.floorMod(date, DAYS);
        rank();
    }

    /** A billed period of today has had at least this mean. */
    public void add(double mean) {
        if (mean > days[today]) {
            days[today] = mean;
            rank();
        }
    }

    /** The meter knows better, also what came before the first start. */
    void replaceWith(double peak) {
        Arrays.fill(days, 0);
        days[today] = peak;
        rank();
    }

    private void rank() {
        Arrays.fill(highest, 0);
        for (double day : days) {
            double rest = day;
            for (int place = 0; place < highest.length; place++) {
                double kept = Math.max(highest[place], rest);
                rest = Math.min(highest[place], rest);
                highest[place] = kept;
            }
        }
    }

    /** What the month would be billed for if it ended now. */
    public double billed() {
        double sum = 0;
        int counted = 0;
        for (double peak : highest) {
            sum += peak;
            counted += peak > 0 ? 1 : 0;
        }
        return Math.max(tariff.floor(), sum / Math.max(1, counted));
    }

    /** The highest mean that a period of today can have without adding to the bill. */
    public double paidFor() {
        return Math.max(days[today], highest[highest.length - 1]);
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        month = state.exchange(month);
        state.exchange(days);
        formerMonth = state.exchange(formerMonth);
        state.exchange(formerDays);
    }
}
