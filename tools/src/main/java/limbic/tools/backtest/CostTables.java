package limbic.tools.backtest;

import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.text.Json;
import limbic.tools.show.TextTable;

/** A backtest's money by month, as tables and as JSON. */
record CostTables(Backtest backtest) {
    /** What one month's peak costs. Those of the other timings are NaN without planned loads. */
    private record Peak(String month, double configured, double unshed, double nightTimer, double hindsight) {}

    private String money(double amount) {
        return Double.isNaN(amount)
                ? "-"
                : backtest.config()
                        .tariff()
                        .map(tariff -> tariff.money(amount))
                        .orElse(String.format(Locale.ROOT, "%.2f", amount));
    }

    private List<Money.Costs> months() {
        return backtest.money().map(Money::months).orElse(List.of());
    }

    BacktestSummary.Chapter energy() {
        boolean loads = !backtest.config().loads().isEmpty();
        TextTable table = loads
                ? new TextTable("Month", "Loads", "As configured", "On a night timer", "With hindsight", "All energy")
                : new TextTable("Month", "All energy");
        Stream<Money.Costs> inAll = backtest.money().filter(any -> months().size() > 1).map(Money::inAll).stream();
        Stream.concat(months().stream(), inAll)
                .forEach(costs -> table.add(
                        loads
                                ? List.of(
                                        costs.month(),
                                        String.format(Locale.ROOT, "%.1f kWh", costs.kilowattHours()),
                                        money(costs.configured()),
                                        money(costs.nightTimer()),
                                        money(costs.hindsight()),
                                        money(costs.bill()))
                                : List.of(costs.month(), money(costs.bill()))));
        return new BacktestSummary.Chapter(
                "Costs",
                table,
                loads
                        ? "A load costs its import, and the export that it forgoes."
                                + " A night timer gives it the same time each day from 01:00,"
                                + " whatever its hours and any cap."
                                + " Hindsight keeps to those where it can, and does not price the peak."
                        : "");
    }

    private List<Peak> peaks(Bills bills) {
        double price = bills.trigger().tariff().price();
        Optional<Money> planned = backtest.money()
                .filter(any -> price > 0 && !backtest.config().loads().isEmpty());
        Optional<Bills> night = planned.map(money -> money.peaks(bills.trigger(), Timing.NIGHT_TIMER));
        Optional<Bills> hindsight = planned.map(money -> money.peaks(bills.trigger(), Timing.HINDSIGHT));
        return bills.months().stream()
                .filter(any -> price > 0)
                .map(month -> new Peak(
                        month.month.toString(),
                        price * month.billed(Bills.Case.SHED),
                        price * month.billed(Bills.Case.UNSHED),
                        price * billed(night, month.month),
                        price * billed(hindsight, month.month)))
                .toList();
    }

    private static double billed(Optional<Bills> bills, YearMonth wanted) {
        return bills.stream()
                .flatMap(some -> some.months().stream())
                .filter(month -> month.month.equals(wanted))
                .mapToDouble(month -> month.billed(Bills.Case.SHED))
                .findFirst()
                .orElse(Double.NaN);
    }

    BacktestSummary.Chapter peak(String alarm, Bills bills) {
        TextTable table =
                new TextTable("Month", "As configured", "Without shedding", "On a night timer", "With hindsight");
        peaks(bills)
                .forEach(peak -> table.add(
                        peak.month(),
                        money(peak.configured()),
                        money(peak.unshed()),
                        money(peak.nightTimer()),
                        money(peak.hindsight())));
        return new BacktestSummary.Chapter("Cost of the peak of " + alarm, table, "");
    }

    List<Map<String, Object>> energyJson() {
        return months().stream()
                .map(costs -> Json.object(
                        "month", costs.month(),
                        "loads_kwh", costs.kilowattHours(),
                        "configured", costs.configured(),
                        "night_timer", costs.nightTimer(),
                        "hindsight", costs.hindsight(),
                        "all_energy", costs.bill()))
                .toList();
    }

    List<Map<String, Object>> peakJson(Bills bills) {
        return peaks(bills).stream()
                .map(peak -> Json.object(
                        "month", peak.month(),
                        "configured", peak.configured(),
                        "without_shedding", peak.unshed(),
                        "night_timer", peak.nightTimer(),
                        "hindsight", peak.hindsight()))
                .toList();
    }
}
