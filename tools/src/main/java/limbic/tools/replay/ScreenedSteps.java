package limbic.tools.replay;

import java.util.List;
import limbic.firmware.forecast.Screen;
import limbic.firmware.model.Baseline;
import limbic.firmware.model.Settings;
import limbic.firmware.model.Step;
import limbic.tools.fit.Steps;

/** A stretch of a recording as the firmware would hand it to a model: without glitches, and each signal in one unit. */
final class ScreenedSteps {
    private final Steps steps = new Steps();
    private final Screen screen;

    /** From one place up to another, counted from 0. */
    ScreenedSteps(Plan plan, Settings settings, long from, long to) {
        screen = new Screen(plan.spec(settings).shape(plan.calendar()));
        boolean screens = Screen.suits(settings);
        new Replay(plan, plan.spec(new Settings(Baseline.PERSISTENCE)), 0).run(List.of(forecast -> {
            if (forecast.steps() > to) {
                return;
            }
            Step step = screens ? screen.pass(forecast.lastStep()) : forecast.lastStep();
            if (screen.isSpoilt()) {
                steps.clear();
            }
            if (forecast.steps() > from) {
                steps.add(step);
            }
        }));
    }

    /** For a replay, whose own screen converts to these. */
    Steps inTheFirstUnits() {
        return steps;
    }

    /** For a board, which goes on where the recording ended. */
    Steps inTheLastUnits() {
        return steps.dividedBy(screen::factor);
    }
}
