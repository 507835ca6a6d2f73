package limbic.tools.backtest;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.text.Json;

/** A backtest's results as {@code --json} prints them. */
public final class BacktestJson {
    private BacktestJson() {}

    public static Map<String, Object> of(Backtest backtest) {
        Config config = backtest.config();
        return Json.object(
                "from", Json.time(backtest.firstMillis()),
                "until", Json.time(backtest.endMillis()),
                "samples", backtest.cycles(),
                "alarms",
                        IntStream.range(0, config.alarms().size())
                                .mapToObj(a -> alarm(backtest, a))
                                .toList(),
                "outputs",
                        IntStream.range(0, config.outputs().size())
                                .mapToObj(o -> output(backtest, o))
                                .toList(),
                "loads",
                        backtest.shortfalls.stream()
                                .map(each -> Json.object(
                                        "name",
                                        each.load.spec().name(),
                                        "days_short",
                                        each.days,
                                        "worst_seconds",
                                        each.worstMillis / 1000.0))
                                .toList(),
                "costs", new CostTables(backtest).energyJson(),
                "caveats", Caveats.of(backtest));
    }

    private static Map<String, Object> alarm(Backtest backtest, int place) {
        Episodes standing = backtest.standing(place);
        Bills bills = backtest.bills().get(place);
        return Json.object(
                "name", backtest.config().alarms().get(place).name(),
                "raised", standing.count(),
                "seconds", standing.totalMillis() / 1000.0,
                "longest_seconds", standing.longestMillis() / 1000.0,
                "judged_share", backtest.judged(place),
                "episodes",
                        standing.first().stream()
                                .map(episode -> Json.object(
                                        "from", Json.time(episode.from()), "until", Json.time(episode.until())))
                                .toList(),
                "warnings",
                        backtest.warnings.entrySet().stream()
                                .filter(entry -> entry.getKey().of() == place)
                                .map(entry -> warnings(entry.getKey(), entry.getValue()))
                                .toList(),
                "peak_costs", bills == null ? List.of() : new CostTables(backtest).peakJson(bills),
                "months",
                        bills == null
                                ? List.of()
                                : bills.months().stream()
                                        .map(BacktestJson::month)
                                        .toList());
    }

    private static Map<String, Object> warnings(Alternatives.Choice choice, Warnings scores) {
        OptionalLong lead = scores.medianLeadMillis();
        return Json.object(
                "quantile", choice.quantile().orElse(Double.NaN),
                "baseline", choice.baseline().map(Baseline::id).orElse(null),
                "configured", choice.isConfigured(),
                "crossings", scores.crossings(),
                "foreseen", scores.foreseen(),
                "warnings", scores.warnings(),
                "came_to_nothing", scores.cameToNothing(),
                "median_lead_seconds", lead.isPresent() ? lead.getAsLong() / 1000.0 : Double.NaN,
                "warned_share", scores.warnedShare());
    }

    private static Map<String, Object> month(Bills.Month month) {
        return Json.object(
                "month",
                month.month.toString(),
                "highest_at",
                month.highestMillis(Bills.Case.UNSHED).map(Json::time).orElse(null),
                "without_shedding",
                month.billed(Bills.Case.UNSHED),
                "with_shedding",
                month.billed(Bills.Case.SHED),
                "without_loads",
                month.billed(Bills.Case.ALONE),
                "at_the_cap",
                month.billed(Bills.Case.CAPPED),
                "periods_over_cap",
                month.overruns(),
                "energy_over_cap",
                month.excessHours());
    }

    private static Map<String, Object> output(Backtest backtest, int place) {
        Episodes on = backtest.switchedOn(place);
        return Json.object(
                "name", backtest.config().outputs().get(place).name(),
                "seconds_on", on.totalMillis() / 1000.0,
                "switchings", on.switchings(),
                "load_served", backtest.wiring.served(place));
    }
}
