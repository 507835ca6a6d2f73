package limbic.tools.cli;

import limbic.tools.replay.Plan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The leading part of a file on which batch models are fitted. */
final class FitOption {
    @Option(
            names = "--fit",
            paramLabel = "STEPS",
            description = "The leading steps, or duration, that a batch model is fitted on. Default: 28d, 500"
                    + " steps without a time column, or half of a short file.")
    @Nullable
    String leading;

    long steps(Plan plan) {
        return leading == null
                ? plan.usualFitSteps()
                : SeriesOptions.steps("--fit", leading, plan.stepMillis(), plan.steps());
    }
}
