package limbic.tools.cli;

import java.io.IOException;
import java.util.Map;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.text.Json;
import limbic.tools.replay.Comparison;
import limbic.tools.replay.Plan;
import limbic.tools.report.ComparisonReport;
import limbic.tools.show.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Ranks the models on a file by error, and shows each one's time a step and bytes.")
final class CompareCommand extends BaseCommand {
    @Mixin
    SeriesOptions series;

    @Mixin
    FitOption fit;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException {
        report.check(null, series.file);
        Plan plan = series.plan(ForecastSpec.USUAL_QUANTILES, err());
        Comparison comparison;
        try (Progress progress = new Progress(err(), "Comparing")) {
            comparison = new Comparison(plan, fit.steps(plan), progress);
        }
        comparison.refusals().forEach(err()::println);
        if (json) {
            out().println(Json.write(Json.object(
                    "models",
                            comparison.entries().stream()
                                    .map(CompareCommand::json)
                                    .toList(),
                    "profile",
                            comparison.entries().stream()
                                    .filter(entry -> entry.model().equals(Comparison.PROFILE))
                                    .map(CompareCommand::json)
                                    .findFirst()
                                    .orElse(null))));
        } else {
            out().printf("%s%n%n%s%n%n%s%n", comparison.heading(), comparison.table(), comparison.verdict());
        }
        report.write(() -> ComparisonReport.page(plan, comparison), series.file);
    }

    private static Map<String, Object> json(Comparison.Entry entry) {
        return Json.object(
                "model", entry.model(),
                "rmse", entry.rmse(),
                "mae", entry.mae(),
                "pinball", entry.pinball(),
                "nanos_a_step", entry.nanosAStep(),
                "bytes", Double.isNaN(entry.bytes()) ? null : Long.valueOf((long) entry.bytes()));
    }
}
