package limbic.tools.cli;

import java.util.List;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.text.InputException;
import limbic.tools.replay.Plan;
import limbic.tools.replay.Tuning;
import limbic.tools.show.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description =
                "Searches one model's settings on a file, and prints the TOML to paste. What --set" + " gives is kept.")
final class TuneCommand extends BaseCommand {
    private static final int MOST_GENERATIONS = 10_000;

    @Mixin
    SeriesOptions series;

    @Mixin
    ModelOptions model;

    @Option(names = "--generations", paramLabel = "N", description = "Moves of the swarm's 30 particles. Default: 20.")
    int generations = 20;

    @Override
    void run() {
        if (generations < 1 || generations > MOST_GENERATIONS) {
            throw new InputException("--generations must be from 1 to " + MOST_GENERATIONS);
        }
        Settings settings = model.settings();
        Plan plan = series.plan(List.of(), err());
        Tuning tuning;
        try (Progress progress = new Progress(err(), "Tuning")) {
            tuning = new Tuning(plan, settings, generations, progress);
        }
        out().println(tuning.toml());
    }
}
