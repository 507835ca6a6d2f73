package limbic.tools.backtest;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.text.Words;

/** What a backtest found, in sentences: of peaks, then of money, then of alarms. */
public final class BacktestAnswer {
    private static final int LEADING = 2;

    private final Backtest backtest;
    private final Config config;
    private final List<String> findings = new ArrayList<>();

    public BacktestAnswer(Backtest backtest) {
        this.backtest = backtest;
        config = backtest.config();
        backtest.bills().forEach((alarm, bills) -> findings.add(saving(alarm, bills)));
        backtest.money().map(Money::verdict).filter(text -> !text.isEmpty()).ifPresent(findings::add);
        if (findings.isEmpty() || !config.alarms().isEmpty()) {
            findings.add(alarms());
        }
    }

    public String lead() {
        return findings.stream().limit(LEADING).collect(joining(" "));
    }

    public String rest() {
        EventText words = new EventText(config);
        return Stream.concat(
                        findings.stream().skip(LEADING),
                        Stream.of(
                                "From " + words.time(backtest.firstMillis()) + " to " + words.time(backtest.endMillis())
                                        + ", in " + Words.count(backtest.cycles(), "sample") + "."))
                .collect(joining(" "));
    }

    private String alarms() {
        List<String> raised = IntStream.range(0, config.alarms().size())
                .filter(alarm -> backtest.standing(alarm).count() > 0)
                .mapToObj(alarm -> Words.quote(config.alarms().get(alarm).name()) + " "
                        + (backtest.standing(alarm).count() == 1
                                ? "once"
                                : Words.count(backtest.standing(alarm).count(), "time")))
                .toList();
        if (!raised.isEmpty()) {
            return "It would have raised " + Words.list(raised) + ".";
        }
        if (config.alarms().isEmpty()) {
            return "The configuration has no alarm, and no priced reading.";
        }
        int least = IntStream.range(0, config.alarms().size())
                .boxed()
                .min(Comparator.comparingDouble(backtest::judged))
                .orElseThrow();
        return "No alarm would have been raised"
                + (backtest.judged(least) >= 0.5
                        ? "."
                        : ", but " + Words.quote(config.alarms().get(least).name()) + " could judge only "
                                + BacktestSummary.percent(backtest.judged(least)) + " of the time.");
    }

    private String saving(int alarm, Bills bills) {
        String unit = config.sensors().get(bills.trigger().sensor()).unit();
        boolean sheds = backtest.sheds(alarm);
        if (!sheds && bills.trigger().guarded()) {
            return "With the planned loads, the billed peak would have been "
                    + Words.number(bills.mean(Bills.Case.SHED), unit) + ", and without them "
                    + Words.number(bills.mean(Bills.Case.ALONE), unit) + ", in a mean month.";
        }
        String before = Words.number(bills.mean(Bills.Case.UNSHED), unit);
        String after = Words.number(bills.mean(sheds ? Bills.Case.SHED : Bills.Case.CAPPED), unit);
        String months = bills.averaged().size() > 1
                ? ", as the mean of " + bills.averaged().size() + " months."
                : ".";
        return (backtest.bills().size() > 1
                        ? Words.quote(config.alarms().get(alarm).name()) + ": "
                        : "")
                + (sheds
                        ? "With shedding"
                        : "Held to a cap of "
                                + Words.number(bills.trigger().limits().above(), unit))
                + ", the billed peak would have been " + after
                + (after.equals(before) ? " all the same" : " instead of " + before)
                + (backtest.loadsOf(alarm).stream().allMatch(load -> load.recorded)
                        ? ""
                        : ", for a load added to the file's that is wanted day and night")
                + months;
    }
}
