package limbic.tools.show;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.text.Words;

/** A series as one line of bars. */
public final class Sparkline {
    public static final int WIDTH = 56;

    private static final String BARS = "▁▂▃▄▅▆▇█";

    private Sparkline() {}

    /** Neighbours are averaged to fit the width. A gap is a blank. */
    public static String of(List<Double> values) {
        int width = Math.min(WIDTH, values.size());
        double[] means = IntStream.range(0, width)
                .mapToDouble(
                        bar -> values.subList(bar * values.size() / width, (bar + 1) * values.size() / width).stream()
                                .mapToDouble(Double::doubleValue)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN))
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(means).filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return "(nothing yet)";
        }
        double span = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
        return Arrays.stream(means)
                        .mapToObj(mean -> Double.isNaN(mean)
                                ? " "
                                : String.valueOf(BARS.charAt(
                                        (int) Math.round((mean - range.getMin()) / span * (BARS.length() - 1)))))
                        .collect(joining())
                + "  " + Words.number(range.getMin()) + " to " + Words.number(range.getMax());
    }
}
