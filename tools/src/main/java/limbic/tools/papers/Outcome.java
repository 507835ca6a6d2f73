package limbic.tools.papers;

import static java.util.stream.Collectors.joining;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One experiment's figures, one for each signal that it predicts. The naive figure is that of repeating the last value.
 */
public record Outcome(
        String series,
        String model,
        Provenance data,
        List<Double> published,
        List<Double> measured,
        List<Double> naive) {
    /** How the data relate to the paper's. */
    public enum Provenance {
        SAME,
        REGENERATED,
        STAND_IN
    }

    static Outcome of(String series, String model, Provenance data, double published, double measured, double naive) {
        return new Outcome(series, model, data, List.of(published), List.of(measured), List.of(naive));
    }

    /** On stand-in data, the published figure is only a point of reference. */
    public String verdict() {
        DoubleSummaryStatistics ratios = IntStream.range(0, measured.size())
                .mapToDouble(i -> measured.get(i) / published.get(i))
                .summaryStatistics();
        String match = ratios.getMax() <= 1.01
                ? ratios.getMin() >= 0.99 ? "within 1%" : "better"
                : "worse by " + Math.round(100 * (ratios.getMax() - 1)) + "%";
        long lost = IntStream.range(0, measured.size())
                .filter(i -> naive.get(i) < measured.get(i))
                .count();
        String baseline = lost == 0
                ? ""
                : lost == measured.size() ? "naive wins" : "naive wins " + lost + " of " + measured.size();
        return Stream.of(data == Provenance.STAND_IN ? "" : match, baseline)
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
    }
}
