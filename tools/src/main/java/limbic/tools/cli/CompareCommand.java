package limbic.tools.cli;

import java.io.IOException;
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
                                    .map(entry -> Json.object(
                                            "model", entry.model(),
                                            "rmse", entry.rmse(),
                                            "mae", entry.mae(),
                                            "pinball", entry.pinball(),
                                            "nanos_a_step", entry.nanosAStep(),
                                            "bytes", entry.bytes()))
                                    .toList(),
                    "profile",
                            comparison
                                    .profile()
                                    .map(scores -> Json.object(
                                            "rmse", scores.profileRmse(1, plan.horizon()),
                                            "mae", scores.profileMae(1, plan.horizon()),
                                            "pinball", scores.profilePinball()))
                                    .orElse(null))));
        } else {
            out().printf("%s%n%n%s%n", comparison.heading(), comparison.table());
        }
        report.write(() -> ComparisonReport.page(plan, comparison), series.file);
    }
}
