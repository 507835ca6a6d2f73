package limbic.tools.backtest;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.energy.MonthlyPeaks;
import limbic.firmware.energy.Tariff;
import limbic.firmware.signal.LocalCalendar;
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

    /** A period's mean without shedding and with it, and the cap that was in force. */
    public record Period(long startMillis, double unshed, double shed, double cap) {}

    private record Highest(long startMillis, double mean) {}

    /** One month's bill so far. */
    public static final class Month {
        public final YearMonth month;
        private final Map<Case, MonthlyPeaks> peaks = new EnumMap<>(Case.class);
        private final Map<Case, Highest> highest = new EnumMap<>(Case.class);
        private long coveredMillis;
        private long overruns;
        private double excessHours;

        private Month(YearMonth month, Tariff tariff) {
            this.month = month;
            Stream.of(Case.values()).forEach(which -> peaks.put(which, new MonthlyPeaks(tariff)));
        }

        public double billed(Case which) {
            return of(which).billed();
        }

        /** When its highest billed period began. */
        public Optional<Long> highestMillis(Case which) {
            return Optional.ofNullable(highest.get(which)).map(Highest::startMillis);
        }

        private void add(Case which, long startMillis, double mean) {
            of(which).add(mean);
            highest.merge(
                    which, new Highest(startMillis, mean), (old, next) -> next.mean > old.mean * ROUNDING ? next : old);
        }

        private MonthlyPeaks of(Case which) {
            return Objects.requireNonNull(peaks.get(which));
        }

        /** How many periods ended above the cap: that in force for a guard, and else the configured one. */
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

    private final List<Month> months = new ArrayList<>();
    private final List<Consumer<Period>> listeners = new ArrayList<>();
    private long startMillis;
    private long endMillis;
    private boolean seen;
    private double meanAlone;
    private double meanUnshed;
    private double meanShed;

    public Bills(DemandTrigger trigger, ZoneId zone) {
        this.trigger = trigger;
        calendar = LocalCalendar.of(zone);
    }

    public void listen(Consumer<Period> listener) {
        listeners.add(listener);
    }

    /** The powers that hold for a stretch. Export, and time without a reading, count as no import. */
    public void add(long epochMillis, long millis, double alone, double unshed, double shed) {
        long fromMillis = epochMillis;
        while (fromMillis < epochMillis + millis && !Double.isNaN(alone)) {
            if (fromMillis < startMillis || fromMillis >= endMillis) {
                endPeriod();
                startMillis = calendar.periodStart(fromMillis, trigger.periodMillis());
                endMillis = calendar.periodEnd(fromMillis, trigger.periodMillis());
            }
            long untilMillis = Math.min(epochMillis + millis, endMillis);
            double share = (double) (untilMillis - fromMillis) / (double) (endMillis - startMillis);
            meanAlone += share * Math.max(0, alone);
            meanUnshed += share * Math.max(0, unshed);
            meanShed += share * Math.max(0, shed);
            seen = true;
            fromMillis = untilMillis;
        }
    }

    /** Also after the last sample. */
    public void endPeriod() {
        if (!seen) {
            return;
        }

        Month month = monthOf(startMillis);
        month.coveredMillis += endMillis - startMillis;
        double weight = trigger.tariff().weight(startMillis);
        double above = trigger.limits().above() / weight;
        double capped = Math.min(meanUnshed, above);
        double cap = Double.NaN;
        if (weight > 0) {
            month.peaks.values().forEach(peaks -> peaks.turnTo(calendar.date(startMillis)));
            cap = trigger.tariff()
                            .cap(trigger.limits().above(), month.of(Case.SHED).paidFor())
                    / weight;
            month.overruns += meanShed > (trigger.guarded() ? cap : above) * ROUNDING ? 1 : 0;
            month.excessHours += (meanUnshed - capped) * (double) (endMillis - startMillis) / Durations.HOUR;
            month.add(Case.ALONE, startMillis, weight * meanAlone);
            month.add(Case.UNSHED, startMillis, weight * meanUnshed);
            month.add(Case.SHED, startMillis, weight * meanShed);
            month.add(Case.CAPPED, startMillis, weight * capped);
        }
        Period ended = new Period(startMillis, meanUnshed, meanShed, cap);
        listeners.forEach(listener -> listener.accept(ended));
        meanAlone = 0;
        meanUnshed = 0;
        meanShed = 0;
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

    /** Those of which a day was seen, or else all. */
    public List<Month> averaged() {
        List<Month> telling = months.stream()
                .filter(month -> month.coveredMillis >= Durations.DAY)
                .toList();
        return telling.isEmpty() ? months : telling;
    }

    public double mean(Case which) {
        return averaged().stream()
                .mapToDouble(month -> month.billed(which))
                .average()
                .orElse(Double.NaN);
    }
}
