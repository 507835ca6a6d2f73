package limbic.tools.backtest;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.alarm.DemandTrigger;
import limbic.firmware.alarm.MonthlyPeaks;
import limbic.firmware.alarm.Tariff;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;

/** What a demand alarm's tariff would have billed each month, with its loads shed and without. */
public final class Bills {
    /** The ways in which the house might have run. */
    public enum Case {
        /** Without the loads. */
        ALONE,
        UNSHED,
        SHED,
        /** With every period cut down to the configured cap, by whatever means. */
        CAPPED
    }

    /** Hears each period's mean in every {@link Case}, and the cap that was in force. */
    public interface Listener {
        void period(long startMillis, double[] means, double cap);
    }

    /** One month's bill so far. */
    public static final class Month {
        public final YearMonth month;
        private final MonthlyPeaks[] peaks = new MonthlyPeaks[Case.values().length];
        private long overruns;
        private double excessHours;

        private Month(YearMonth month, Tariff tariff) {
            this.month = month;
            Arrays.setAll(peaks, any -> new MonthlyPeaks(tariff));
        }

        public double billed(Case which) {
            return peaks[which.ordinal()].billed();
        }

        /** How many periods ended above the cap in force, for all the shedding. */
        public long overruns() {
            return overruns;
        }

        /** The energy by which periods passed the configured cap without shedding, as power times hours. */
        public double excessHours() {
            return excessHours;
        }
    }

    /** A sum of samples is not exact. */
    private static final double ROUNDING = 1 + 1e-9;

    private final DemandTrigger trigger;
    private final LocalCalendar calendar;
    private final StepGrid grid;
    private final double[] means = new double[Case.values().length];
    private final List<Month> months = new ArrayList<>();
    private final List<Listener> listeners = new ArrayList<>();
    private long period;
    private boolean seen;

    public Bills(DemandTrigger trigger, ZoneId zone) {
        this.trigger = trigger;
        calendar = LocalCalendar.of(zone);
        grid = StepGrid.of(trigger.periodMillis(), calendar);
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** The powers that hold for a stretch. Export, and time without a reading, count as no import. */
    public void add(long epochMillis, long millis, double alone, double unshed, double shed) {
        long fromMillis = epochMillis;
        while (fromMillis < epochMillis + millis && !Double.isNaN(alone)) {
            if (grid.index(fromMillis) != period) {
                endPeriod();
                period = grid.index(fromMillis);
            }
            long untilMillis = Math.min(epochMillis + millis, grid.startMillis(period + 1));
            double share = (double) (untilMillis - fromMillis) / (double) trigger.periodMillis();
            means[Case.ALONE.ordinal()] += share * Math.max(0, alone);
            means[Case.UNSHED.ordinal()] += share * Math.max(0, unshed);
            means[Case.SHED.ordinal()] += share * Math.max(0, shed);
            seen = true;
            fromMillis = untilMillis;
        }
    }

    /** Also after the last sample. */
    public void endPeriod() {
        if (!seen) {
            return;
        }
        long startMillis = grid.startMillis(period);
        Month month = monthOf(startMillis);
        means[Case.CAPPED.ordinal()] =
                Math.min(means[Case.UNSHED.ordinal()], trigger.limits().above());
        double cap = Double.NaN;
        if (trigger.tariff().bills(startMillis)) {
            Stream.of(month.peaks).forEach(peaks -> peaks.turnTo(calendar.date(startMillis)));
            cap = trigger.tariff().cap(trigger.limits().above(), month.peaks[Case.SHED.ordinal()].paidFor());
            month.overruns += means[Case.SHED.ordinal()] > cap * ROUNDING ? 1 : 0;
            month.excessHours += (means[Case.UNSHED.ordinal()] - means[Case.CAPPED.ordinal()])
                    * (double) trigger.periodMillis()
                    / Durations.HOUR;
            for (int c = 0; c < means.length; c++) {
                month.peaks[c].add(means[c]);
            }
        }
        for (Listener listener : listeners) {
            listener.period(startMillis, means, cap);
        }
        Arrays.fill(means, 0);
        seen = false;
    }

    private Month monthOf(long epochMillis) {
        YearMonth month = YearMonth.from(Instant.ofEpochMilli(epochMillis).atZone(calendar.zone()));
        if (months.isEmpty() || !months.get(months.size() - 1).month.equals(month)) {
            months.add(new Month(month, trigger.tariff()));
        }
        return months.get(months.size() - 1);
    }

    public DemandTrigger trigger() {
        return trigger;
    }

    public List<Month> months() {
        return months;
    }

    /** Over the months. */
    public double mean(Case which) {
        return months.stream()
                .mapToDouble(month -> month.billed(which))
                .average()
                .orElse(Double.NaN);
    }
}
