package limbic.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Words;
import limbic.tools.papers.Outcome;
import limbic.tools.papers.Study;

/** The page of the papers' experiments. */
public final class PapersReport {
    private static final double CLOSE = 1.1;

    private PapersReport() {}

    /** {@code absent} names the data files that were not found. */
    public static Page page(List<Study> studies, Iterable<String> absent) {
        Page page = answer(studies)
                .text("Lower is better. Naive is repeating the last value. On stand-in data a published figure is"
                        + " only a point of reference.");
        String missing = String.join(", ", absent);
        page.text(missing.isEmpty() ? "" : "Left out the experiments on " + missing + ".");
        for (Study study : studies) {
            page.heading(study.title())
                    .text(study.protocol())
                    .plot(Plot.overNames("Error, on a logarithmic scale", "experiment", names(study))
                            .logarithmic()
                            .of("error")
                            .add("published", Plot.Role.ACTUAL, figures(study, Outcome::published))
                            .add("measured", Plot.Role.MODEL, figures(study, Outcome::measured))
                            .add("naive", Plot.Role.PERSISTENCE, figures(study, Outcome::naive)))
                    .table(study.table());
        }
        return page;
    }

    private static Page answer(List<Study> studies) {
        List<Double> reached = new ArrayList<>();
        List<Double> all = new ArrayList<>();
        long beatNaive = 0;

        for (Study study : studies) {
            List<Double> measured = figures(study, Outcome::measured);
            reached.add((double) below(measured, figures(study, Outcome::published), CLOSE));
            all.add((double) measured.size());
            beatNaive += below(measured, figures(study, Outcome::naive), 1);
        }
        return new Page("The papers' experiments")
                .answer(
                        String.format(
                                Locale.ROOT,
                                "Of %.0f reruns, %.0f come within a tenth of the published error or do better,"
                                        + " some on stand-in data. In %d the model beats repeating the last value.",
                                sum(all),
                                sum(reached),
                                beatNaive),
                        Plot.overNames(
                                        "Published errors that were reached",
                                        "study",
                                        studies.stream().map(Study::title).toList())
                                .fromZero()
                                .of("figures")
                                .add("reruns", Plot.Role.ACTUAL, all)
                                .add("reached", Plot.Role.BARS, reached));
    }

    private static long below(List<Double> figures, List<Double> others, double factor) {
        return IntStream.range(0, figures.size())
                .filter(i -> figures.get(i) < factor * others.get(i))
                .count();
    }

    private static double sum(List<Double> counts) {
        return counts.stream().mapToDouble(Double::doubleValue).sum();
    }

    private static List<String> names(Study study) {
        List<String> names = new ArrayList<>();
        for (Outcome row : study.outcomes()) {
            int signals = row.measured().size();
            for (int signal = 1; signal <= signals; signal++) {
                names.add(Words.printable(row.series() + (signals > 1 ? " #" + signal : "") + ", " + row.model()));
            }
        }
        return names;
    }

    private static List<Double> figures(Study study, Function<Outcome, List<Double>> which) {
        return study.outcomes().stream()
                .flatMap(row -> which.apply(row).stream())
                .map(figure -> figure > 0 ? figure : Double.NaN)
                .toList();
    }
}
