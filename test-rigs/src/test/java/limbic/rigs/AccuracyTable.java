package limbic.rigs;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;

/** Prints the accuracy table of docs/auto.md, and those of the other pages, from the public data. */
final class AccuracyTable {
    private record Series(String name, String file, String... flags) {}

    private static final String SOLAR = "solar/australia-1.csv";
    private static final List<Series> SERIES = Stream.concat(
                    Stream.of(
                            new Series("Home, Belgium", "hourly/home-belgium.csv"),
                            new Series("Home, France", "hourly/home-france.csv"),
                            new Series("Home, Australia", "hourly/home-australia.csv"),
                            new Series("Solar, Australia", "hourly/solar-australia.csv"),
                            new Series("Grid, New England", "hourly/grid-new-england.csv"),
                            new Series("Wind, Vancouver", "hourly/wind-vancouver.csv"),
                            new Series("Solar plant", SOLAR),
                            new Series("The same, `--known cloud`", SOLAR, "--known", "cloud"),
                            new Series("The same, `--known radiation`", SOLAR, "--known", "radiation")),
                    Stream.of(11, 13, 15, 17)
                            .map(home -> new Series(
                                    "**Unseen** home, California " + home, "homes/california-" + home + ".csv")))
            .toList();

    private AccuracyTable() {}

    public static void main(String[] arguments) throws IOException {
        System.out.print(markdown() + "\n" + EstimateAccuracy.markdown() + "\n" + StandbyAccuracy.markdown());
    }

    static String markdown() throws IOException {
        StringBuilder table = new StringBuilder(
                "| Series | MAE | RMSE | Pinball loss | % below, above the band |\n|---|---|---|---|---|\n");
        for (Series series : SERIES) {
            Result result = Result.of(Stream.concat(
                            Stream.of(
                                    "replay",
                                    Project.data(series.file()),
                                    "--target=value",
                                    "--horizon=24",
                                    "--quantiles=0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9",
                                    "--json"),
                            Stream.of(series.flags()))
                    .toArray());
            // The median's MAE is twice its pinball loss.
            table.append(String.format(
                    Locale.ROOT,
                    "| %s | %.3f | %.3f | %.3f | %.0f, %.0f |\n",
                    series.name(),
                    2 * result.number("pinball", "model_by_quantile", 4) / result.number("errors", "seasonal", "mae"),
                    result.number("errors", "model", "rmse") / result.number("errors", "seasonal", "rmse"),
                    result.number("pinball", "model") / result.number("pinball", "profile"),
                    100 * result.number("coverage", "below"),
                    100 * result.number("coverage", "above")));
        }
        return table.toString();
    }
}
