package limbic.tools.demo;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.OptionalDouble;
import limbic.firmware.text.Durations;
import limbic.tools.backtest.Money;

/** What the demo prints: an opening, a row for each week, and a closing. */
public final class DemoText {
    private static final String ROW = "%4s  %10s  %10s  %9s  %8s  %12s  %14s  %13s  %11s";

    private DemoText() {}

    public static String opening() {
        return """
                A simulated house, read through a simulated ADS1115 for six weeks. The firmware starts out knowing
                nothing. It forecasts the load, warns when the house alone may pass 3.3 kW for a quarter-hour, and
                cuts the car's charger to hold the billed quarter-hours under 5 kW. It heats the water from the panels
                when it can, and otherwise at night.

                """
                + ROW.formatted(
                        "Week",
                        "Error (W)",
                        "Naive (W)",
                        "Overloads",
                        "Foreseen",
                        "Mean warning",
                        "False warnings",
                        "Unguarded (W)",
                        "Guarded (W)");
    }

    public static String row(int number, Demo.Week week) {
        OptionalDouble leadMillis =
                week.leadsMillis().stream().mapToLong(Long::longValue).average();
        return ROW.formatted(
                number,
                Math.round(week.modelRmse()),
                Math.round(week.baselineRmse()),
                week.overloads(),
                week.leadsMillis().size(),
                leadMillis.isPresent() ? Math.round(leadMillis.getAsDouble() / Durations.MINUTE) + " min" : "-",
                week.falseWarnings(),
                Math.round(week.unguardedPeak()),
                Math.round(week.guardedPeak()));
    }

    public static String closing(Demo demo) {
        Money.Costs heating = demo.money().inAll();
        return String.format(
                        Locale.ROOT,
                        """

                        Hot water cost %.2f EUR in this simulated winter, and %.2f on a night timer: %.2f EUR saved.
                        Error is the recent RMSE of forecasts up to a day ahead, over %,d cycles.
                        Naive is the better of repeating the last value and repeating yesterday.
                        An overload is a quarter-hour of the house alone above 3.3 kW, once the forecast has learned.
                        It is foreseen if a warning stood as it began. Most come unforeseen, in real homes too.
                        Unguarded and guarded are the week's highest quarter-hour. The car got %.0f%% of its charge.
                        A surprise late in a quarter-hour can still pass the cap. 'limbic backtest' tries your history.

                        The last day with both alarms. overload_ahead warns of a quarter-hour's mean, and says how soon
                        that quarter-hour begins. overload watches single samples.

                        """,
                        heating.configured(),
                        heating.nightTimer(),
                        heating.nightTimer() - heating.configured(),
                        demo.firmware().cycles(),
                        100 * demo.charged())
                + demo.lastDaysLog().stream().map(line -> "  " + line).collect(joining("\n"));
    }
}
