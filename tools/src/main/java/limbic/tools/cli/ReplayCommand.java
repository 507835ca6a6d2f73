package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.text.Json;
import limbic.tools.replay.Coverage;
import limbic.tools.replay.ForecastCsv;
import limbic.tools.replay.Plan;
import limbic.tools.replay.Replay;
import limbic.tools.replay.ReplaySummary;
import limbic.tools.report.ReplayReport;
import limbic.tools.report.Sparklines;
import limbic.tools.show.CsvOutput;
import limbic.tools.show.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Runs a recorded file through the firmware's pipeline, and scores the forecasts.")
final class ReplayCommand extends BaseCommand {

    @Mixin
    SeriesOptions series;

    @Mixin
    ModelOptions model;

    @Mixin
    FitOption fit;

    @Option(
            names = "--quantiles",
            paramLabel = "LEVEL",
            split = ",",
            description = "Quantiles to write too, and to score. Default: 0.1,0.5,0.9 are scored.")
    List<Double> quantiles = new ArrayList<>();

    @Option(names = "--out", paramLabel = "F.csv", description = "Write every step's forecasts.")
    @Nullable
    Path csvFile;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException {
        Settings settings = model.settings();
        report.check(csvFile, series.file);
        Plan plan = series.plan(ForecastSpec.checkedQuantiles(quantiles), err());
        Replay replay =
                prepare(quantiles.isEmpty() ? plan.withQuantiles(ForecastSpec.USUAL_QUANTILES) : plan, settings);
        Sparklines sparklines = new Sparklines(replay);
        Optional<ReplayReport> page = report.wanted() ? Optional.of(new ReplayReport(replay)) : Optional.empty();
        try (Progress progress = new Progress(err(), "Replaying");
                CsvOutput csv = csvFile == null ? null : new CsvOutput(Outputs.open(csvFile, series.file));
                ForecastCsv rows = csv == null ? null : new ForecastCsv(csv, plan)) {
            double steps = (double) plan.steps();
            List<Forecast.Listener> listeners =
                    new ArrayList<>(List.of(forecast -> progress.accept(forecast.steps() / steps)));
            listeners.add(sparklines);
            page.ifPresent(listeners::add);
            Optional.ofNullable(rows).ifPresent(listeners::add);
            replay.run(listeners);
        }
        replay.notes().forEach(err()::println);
        ReplaySummary summary = new ReplaySummary(replay);
        if (json) {
            out().println(Json.write(summary.json()));
        } else {
            out().printf(
                            "%s%n%n%s%n%n%s%n%n%s%s%n",
                            summary.heading(),
                            sparklines.text(),
                            summary.table(),
                            new Coverage(replay.bands()).text(),
                            summary.verdict());
        }
        page.ifPresent(heard -> report.write(heard::page, series.file));
    }

    private Replay prepare(Plan plan, Settings settings) {
        if (!settings.model().needsFit(settings)) {
            return new Replay(plan, plan.spec(settings), plan.settlingSteps());
        }
        long fitSteps = fit.steps(plan);
        err().println("Fitting " + settings.model().id() + " on the first " + plan.length(fitSteps)
                + "; it forecasts only after that.");
        try (Progress progress = new Progress(err(), "Fitting")) {
            return new Replay(
                    plan,
                    plan.spec(plan.fitted(settings, fitSteps, progress)),
                    Math.max(fitSteps, plan.settlingSteps()));
        }
    }
}
