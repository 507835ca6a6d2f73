package limbic.tools.replay;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;

/** How often outcomes fell outside the band, in all and at each hour of the day. */
public record Coverage(BandScores scores) {
    public String sentence() {
        List<Double> levels = scores.levels();
        return String.format(
                Locale.ROOT,
                "%.0f%% of outcomes fell below the %s%% quantile, and %.0f%% above the %s%%.",
                100 * scores.below(0, BandScores.HOURS),
                Words.number(100 * levels.get(0)),
                100 * scores.above(0, BandScores.HOURS),
                Words.number(100 * levels.get(levels.size() - 1)));
    }

    public String text() {
        if (Double.isNaN(scores.pinball())) {
            return "";
        }
        return sentence() + "\n"
                + (scores.hasHours()
                        ? line("Hour", hour -> hour)
                                + line("% below", hour -> 100 * below()[hour])
                                + line("% above", hour -> 100 * above()[hour])
                        : "")
                + "\n";
    }

    private static String line(String name, IntToDoubleFunction cell) {
        return IntStream.range(0, BandScores.HOURS)
                .mapToDouble(cell)
                .mapToObj(value -> Double.isNaN(value) ? "  -" : String.format(Locale.ROOT, " %2.0f", value))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "%-7s", name), "\n"));
    }

    public double[] below() {
        return IntStream.range(0, BandScores.HOURS)
                .mapToDouble(hour -> scores.below(hour, hour + 1))
                .toArray();
    }

    public double[] above() {
        return IntStream.range(0, BandScores.HOURS)
                .mapToDouble(hour -> scores.above(hour, hour + 1))
                .toArray();
    }

    Map<String, Object> json() {
        return Json.object(
                "below", scores.below(0, BandScores.HOURS),
                "above", scores.above(0, BandScores.HOURS),
                "by_hour",
                        IntStream.range(0, scores.hasHours() ? BandScores.HOURS : 0)
                                .mapToObj(hour -> Json.object("below", below()[hour], "above", above()[hour]))
                                .toList());
    }
}
