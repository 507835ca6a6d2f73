package limbic.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Words;
import limbic.tools.papers.Outcome;
import limbic.tools.papers.Study;

/** The page of the papers' experiments. */
public final class PapersReport {
    private PapersReport() {}

    /** {@code absent} names the data files that were not found. */
    public static Page page(List<Study> studies, Iterable<String> absent) {
        Page page = new Page("The papers' experiments")
                .text("Lower is better. Naive is repeating the last value. On stand-in data a published figure is"
                        + " only a point of reference.");
        String missing = String.join(", ", absent);
        page.text(missing.isEmpty() ? "" : "Left out the experiments on " + missing + ".");
        for (Study study : studies) {
            page.heading(study.title())
                    .text(study.protocol())
                    .plot(Plot.overNames("Error, on a logarithmic scale", "experiment", names(study))
                            .logarithmic()
                            .add("published", Plot.Role.ACTUAL, figures(study, Outcome::published))
                            .add("measured", Plot.Role.MODEL, figures(study, Outcome::measured))
                            .add("naive", Plot.Role.PERSISTENCE, figures(study, Outcome::naive)))
                    .table(study.table());
        }
        return page;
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
