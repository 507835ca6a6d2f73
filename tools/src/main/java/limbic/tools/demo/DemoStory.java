package limbic.tools.demo;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.api.EventText;
import limbic.firmware.config.Config;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.journal.Entry;
import limbic.firmware.link.notify.Wording;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.backtest.Bills;
import limbic.tools.backtest.Money;

/** What came of the demo's six weeks, for the terminal and for its page. */
public final class DemoStory {
    public static final String OPENING =
            "Limbic is firmware that learns what a house or a machine does, runs loads when"
                    + " power is cheap, and tells you when something is wrong. Here it has six winter weeks"
                    + " in a simulated house with solar panels, a car and a water heater."
                    + " It starts out knowing nothing.";

    private static final Pattern LINE = Pattern.compile("\\S.{0,77}(?= |$)|\\S+");

    /** A heading, and what is said under it. */
    public record Chapter(String title, List<String> paragraphs) {}

    private final Demo demo;
    private final Config config;
    private final EnergyTariff tariff;
    private final Money.Costs heating;
    private final Optional<Entry> caught;

    /** After its run. */
    public DemoStory(Demo demo) {
        this.demo = demo;
        config = demo.firmware().config();
        tariff = config.tariff().orElseThrow();
        heating = demo.money().inAll();
        caught = demo.told().stream()
                .filter(entry -> entry.epochMillis() >= demo.faultMillis())
                .findFirst();
    }

    private double savedOnPeaks() {
        Bills bills = demo.bills();
        return bills.trigger().tariff().price()
                * bills.averaged().size()
                * (bills.mean(Bills.Case.UNSHED) - bills.mean(Bills.Case.SHED));
    }

    public String answer() {
        return "In six simulated weeks Limbic saved "
                + tariff.money(heating.nightTimer() - heating.configured() + savedOnPeaks())
                + ", by heating water from the sun and pausing a car's charger before each peak. It "
                + caught.map(entry -> "caught a broken fridge in " + delay(entry))
                        .orElse("missed a broken fridge") + ".";
    }

    private String delay(Entry entry) {
        return Words.count(
                Math.round((double) (entry.epochMillis() - demo.faultMillis()) / Durations.MINUTE), "minute");
    }

    public Chapter learned() {
        int horizon = config.forecasts().get(0).horizon();
        Scoreboard scores = demo.scores();
        return new Chapter(
                "What it learned",
                List.of(String.format(
                        Locale.ROOT,
                        "The family's days, when the sun leaves a surplus, and how the fridge runs."
                                + " Up to a day ahead, its forecasts of the load were off by %.0f W on average."
                                + " Repeating yesterday was off by %.0f W.",
                        scores.mae(Scoreboard.Entry.MODEL, 1, horizon),
                        scores.mae(Scoreboard.Entry.SEASONAL, 1, horizon))));
    }

    public Chapter saved() {
        Bills bills = demo.bills();
        return new Chapter(
                "What it saved",
                List.of(
                        tariff.money(heating.nightTimer() - heating.configured())
                                + " on hot water. It heated from the panels when it could, for "
                                + tariff.money(heating.configured()) + ", where a night timer costs "
                                + tariff.money(heating.nightTimer()) + ".",
                        tariff.money(savedOnPeaks())
                                + String.format(
                                        Locale.ROOT,
                                        " on the billed peak of January and February, at %.0f %s for each kW."
                                                + " It cut the car's charger in time,"
                                                + " so their highest quarter-hour was %.1f kW"
                                                + " instead of %.1f kW on average."
                                                + " The car still got %.0f%% of its charge.",
                                        1000 * bills.trigger().tariff().price(),
                                        tariff.currency(),
                                        bills.mean(Bills.Case.SHED) / 1000,
                                        bills.mean(Bills.Case.UNSHED) / 1000,
                                        100 * demo.charged())));
    }

    public Chapter fault() {
        long falseAlarms = demo.told().stream()
                .filter(entry -> entry.epochMillis() < demo.faultMillis())
                .count();
        return new Chapter(
                "What it caught",
                List.of("At " + new EventText(config).time(demo.faultMillis())
                        + " the fridge's compressor stopped switching off. "
                        + caught.map(entry -> "The alarm came after " + delay(entry) + ", with no limit set by hand.")
                                .orElse("No alarm came.")
                        + " Before that there had been "
                        + (falseAlarms == 0 ? "no false alarm" : Words.count(falseAlarms, "false alarm")) + "."));
    }

    public Chapter told() {
        return new Chapter(
                "Who was told",
                caught.map(entry -> List.of(
                                "The owner, by ntfy. The demo sends nothing, but this is the message for the phone:",
                                String.join(". ", new Wording(config).lines(entry))))
                        .orElse(List.of("Nobody.")));
    }

    /** All that follows the opening. */
    public String text() {
        return Stream.of(learned(), saved(), fault(), told())
                        .map(chapter -> "\n" + chapter.title() + "\n"
                                + chapter.paragraphs().stream()
                                        .map(text -> wrapped(text).indent(2))
                                        .collect(joining()))
                        .collect(joining())
                + "\n" + wrapped(answer() + " 'limbic backtest' tries the same on your own history.");
    }

    public static String wrapped(String text) {
        return LINE.matcher(text).results().map(MatchResult::group).collect(joining("\n"));
    }
}
