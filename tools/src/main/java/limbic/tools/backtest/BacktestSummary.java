package limbic.tools.backtest;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.show.TextTable;

/** A backtest's results in words and tables, for the terminal and for the report. */
public final class BacktestSummary {
    /** A table under its title, with a remark that may be empty. */
    public record Chapter(String title, TextTable table, String remark) {}

    private final Backtest backtest;
    private final Config config;

    public BacktestSummary(Backtest backtest) {
        this.backtest = backtest;
        config = backtest.config();
    }

    public String text() {
        BacktestAnswer answer = new BacktestAnswer(backtest);
        return answer.lead() + "\n" + answer.rest()
                + chapters().stream()
                        .map(chapter -> "\n\n" + Words.printable(chapter.title()) + "\n" + chapter.table()
                                + (chapter.remark().isEmpty() ? "" : "\n" + chapter.remark()))
                        .collect(joining());
    }

    public List<Chapter> chapters() {
        CostTables costs = new CostTables(backtest);
        List<Chapter> chapters = new ArrayList<>(List.of(costs.energy(), alarms(), outputs()));
        for (int a = 0; a < config.alarms().size(); a++) {
            Bills bills = backtest.bills().get(a);
            if (bills != null) {
                chapters.add(bills.trigger().guarded() || backtest.sheds(a) ? shedding(a, bills) : capping(a, bills));
                chapters.add(costs.peak(config.alarms().get(a).name(), bills));
            }
            chapters.add(warnings(a));
        }
        return chapters.stream()
                .filter(chapter -> chapter.table().rows().size() > 1)
                .toList();
    }

    private Chapter alarms() {
        TextTable table = new TextTable("Alarm", "Judged", "Raised", "In all", "Longest", "First", "Last");
        for (int a = 0; a < config.alarms().size(); a++) {
            Episodes standing = backtest.standing(a);
            boolean ever = standing.count() > 0;
            table.add(
                    config.alarms().get(a).name(),
                    percent(backtest.judged(a)),
                    Long.toString(standing.count()),
                    ever ? length(standing.totalMillis()) : "-",
                    ever ? length(standing.longestMillis()) : "-",
                    ever ? time(standing.first().get(0).from()) : "-",
                    ever ? time(standing.lastMillis()) : "-");
        }
        return new Chapter(
                "Alarms",
                table,
                "An alarm judges nothing while it learns, or lacks a reading."
                        + IntStream.range(0, config.alarms().size())
                                .filter(a -> !backtest.reasons(a).isEmpty())
                                .mapToObj(a -> Words.printable(" At first "
                                        + Words.quote(config.alarms().get(a).name()) + " was raised because "
                                        + backtest.reasons(a).get(0) + "."))
                                .collect(joining()));
    }

    private Chapter outputs() {
        TextTable table = new TextTable("Output", "Time on", "Share", "Switchings", "A day", "Its load got");
        double millis = (double) (backtest.endMillis() - backtest.firstMillis());
        for (int o = 0; o < config.outputs().size(); o++) {
            Episodes on = backtest.switchedOn(o);
            table.add(
                    config.outputs().get(o).name(),
                    length(on.totalMillis()),
                    percent((double) on.totalMillis() / millis),
                    Long.toString(on.switchings()),
                    String.format(Locale.ROOT, "%.1f", (double) on.switchings() * Durations.DAY / millis),
                    percent(backtest.wiring.served(o)));
        }
        return new Chapter("Outputs", table, "");
    }

    private Chapter shedding(int alarm, Bills bills) {
        TextTable table = new TextTable(
                "Month",
                "Without shedding",
                "With shedding",
                "Saved",
                "Without the loads",
                "Periods over the cap",
                "Highest, unshed",
                "Highest, shed");
        for (Bills.Month month : bills.months()) {
            List<String> cells = saved(month, Bills.Case.SHED, unit(bills));
            cells.add(Words.number(month.billed(Bills.Case.ALONE), unit(bills)));
            cells.add(Long.toString(month.overruns()));
            cells.add(highest(month, Bills.Case.UNSHED));
            cells.add(highest(month, Bills.Case.SHED));
            table.add(cells);
        }
        return new Chapter("Billed peaks of " + config.alarms().get(alarm).name(), table, "");
    }

    private Chapter capping(int alarm, Bills bills) {
        TextTable table = new TextTable(
                "Month", "Uncapped", "At the cap", "Saved", "Energy to move", "Periods over the cap", "Highest");
        double watts = config.sensors().get(bills.trigger().sensor()).wattsPerUnit();
        for (Bills.Month month : bills.months()) {
            List<String> cells = saved(month, Bills.Case.CAPPED, unit(bills));
            cells.add(
                    Double.isNaN(watts)
                            ? Words.number(month.excessHours())
                            : Words.number(month.excessHours() * watts / 1000, "kWh"));
            cells.add(Long.toString(month.overruns()));
            cells.add(highest(month, Bills.Case.UNSHED));
            table.add(cells);
        }
        return new Chapter(
                "Billed peaks of " + config.alarms().get(alarm).name(),
                table,
                "This is the most that the cap could save. It takes loads that can wait, under shed.");
    }

    private String highest(Bills.Month month, Bills.Case which) {
        return month.highestMillis(which).map(this::time).orElse("-");
    }

    private static List<String> saved(Bills.Month month, Bills.Case after, String unit) {
        double before = month.billed(Bills.Case.UNSHED);
        return new ArrayList<>(List.of(
                month.month.toString(),
                Words.number(before, unit),
                Words.number(month.billed(after), unit),
                Words.number((float) before - (float) month.billed(after), unit)));
    }

    private Chapter warnings(int alarm) {
        TextTable table = new TextTable(
                "On", "Crossings", "Foreseen", "Median lead", "Warnings", "Came to nothing", "Time warned");
        backtest.warnings.forEach((choice, scores) -> {
            if (choice.of() == alarm) {
                OptionalLong lead = scores.medianLeadMillis();
                table.add(
                        label(choice),
                        Long.toString(scores.crossings()),
                        Long.toString(scores.foreseen()),
                        lead.isPresent() ? length(lead.getAsLong()) : "-",
                        Long.toString(scores.warnings()),
                        Long.toString(scores.cameToNothing()),
                        percent(scores.warnedShare()));
            }
        });
        return new Chapter(
                "Warnings of " + config.alarms().get(alarm).name(),
                table,
                "A crossing is a step whose mean passes the limit. It was foreseen if a warning stood as it began.");
    }

    private static String label(Alternatives.Choice choice) {
        String model = choice.quantile().isPresent()
                ? "quantile " + Words.number(choice.quantile().getAsDouble())
                : "the expected value";
        return choice.baseline()
                        .map(naive -> naive == Baseline.SEASONAL ? "naive: repeating the day" : "naive: the last step")
                        .orElse(model)
                + (choice.isConfigured() ? ", as configured" : "");
    }

    private String unit(Bills bills) {
        return config.sensors().get(bills.trigger().sensor()).unit();
    }

    public String time(long epochMillis) {
        return new EventText(config).time(epochMillis);
    }

    /** To the minute, from ten minutes on. */
    public static String length(long millis) {
        long unit = millis >= 10 * Durations.MINUTE
                ? Durations.MINUTE
                : millis >= 10 * Durations.SECOND ? Durations.SECOND : 1;
        return Durations.format((millis + unit / 2) / unit * unit);
    }

    static String percent(double share) {
        if (Double.isNaN(share)) {
            return "-";
        }
        return String.format(Locale.ROOT, share > 0 && share < 0.1 ? "%.1f%%" : "%.0f%%", 100 * share);
    }
}
