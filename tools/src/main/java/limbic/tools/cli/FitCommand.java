package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import limbic.firmware.forecast.ModelFile;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.replay.Plan;
import limbic.tools.show.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fits a batch model to a whole file, and writes the model file that a board loads.")
final class FitCommand extends BaseCommand {
    @Mixin
    SeriesOptions series;

    @Mixin
    ModelOptions model;

    @Option(names = "--out", paramLabel = "F.model", required = true, description = "The file to write.")
    Path modelFile;

    @Override
    void run() throws IOException {
        Settings settings = model.settings();
        if (!settings.model().needsFit(settings)) {
            throw new InputException("model " + settings.model().id()
                    + " learns online and needs no fit. Fitting is for anfis, smn, nfcbel with"
                    + " centres=k-means, and amhnfs or wang-mendel with centres=clustered");
        }
        Outputs.refuseToReplace(modelFile, series.file);
        Plan plan = series.plan(List.of(), err());
        try (Progress progress = new Progress(err(), "Fitting")) {
            Outputs.write(modelFile, ModelFile.encode(plan.fittedForABoard(settings, progress)));
        }
        out().printf(
                        "# Fitted on %s. In the forecast's table, with the inputs in the same order:%n",
                        Words.count(plan.steps(), "step"));
        if (plan.recording().hasTime()) {
            out().printf("step = \"%s\"%n", Durations.format(plan.stepMillis()));
        }
        out().printf("horizon = %d%nmodel_file = %s%n", plan.horizon(), Json.write(modelFile.toString()));
    }
}
