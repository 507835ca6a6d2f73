package limbic.tools.replay;

import java.util.List;
import limbic.firmware.forecast.Preprocessor;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Step;
import limbic.tools.fit.Steps;

/** A stretch of a recording as the firmware would hand it to a model: without glitches, and each signal in one unit. */
final class PreprocessedSteps {
    private final Steps steps = new Steps();
    private final Preprocessor preprocessor;

    /** From one place up to another, counted from 0. */
    PreprocessedSteps(Plan plan, Settings settings, long from, long to) {
        preprocessor = new Preprocessor(plan.spec(settings).shape(plan.calendar()));
        boolean preprocesses = Preprocessor.suits(settings);
        new Replay(plan, plan.spec(new Settings(Baseline.PERSISTENCE)), 0).run(List.of(forecast -> {
            if (forecast.steps() > to) {
                return;
            }
            Step step = preprocesses ? preprocessor.pass(forecast.lastStep()) : forecast.lastStep();
            if (forecast.steps() > from) {
                steps.add(step);
            }
        }));
    }

    /** For a replay, whose own preprocessor converts to these. */
    Steps inTheFirstUnits() {
        return steps;
    }

    /** For a board, which goes on where the recording ended. */
    Steps inTheLastUnits() {
        return steps.inSignalUnits(preprocessor::frame);
    }
}
