package limbic.firmware.forecast.auto;

import java.util.Arrays;
import java.util.List;
import limbic.firmware.forecast.model.Bounds;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Model;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Setting;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;

/** The default model. Each target has a forecaster of its own, to which the other targets are inputs. */
public final class AutoForecaster implements Forecaster {
    public static final Model MODEL = new Model() {
        @Override
        public String id() {
            return "auto";
        }

        @Override
        public List<Setting> settings() {
            return Bounds.SETTINGS;
        }

        @Override
        public Forecaster create(Shape shape, Settings settings) {
            return new AutoForecaster(shape, settings);
        }
    };

    /** The cost of learning grows with the square of the signals. */
    private static final int MOST_SIGNALS = 16;

    /** A week shows every slot once. Where that is too many steps, or too few or there is no week, these stand in. */
    private static final int MOST_WARM_UP_STEPS = 2000;

    private static final int DAILY_WARM_UP_STEPS = 28;
    private static final int UNDATED_WARM_UP_STEPS = 200;

    private final Slots slots;
    private final TargetForecaster[] targets;
    private final int warmUpSteps;
    private final int[] seenSteps;

    private AutoForecaster(Shape shape, Settings settings) {
        if (shape.signals() > MOST_SIGNALS) {
            throw new InputException("model auto takes at most " + MOST_SIGNALS + " targets and inputs together, not "
                    + shape.signals());
        }
        slots = new Slots(shape);
        seenSteps = new int[shape.targets()];
        targets = new TargetForecaster[shape.targets()];
        Arrays.setAll(targets, target -> new TargetForecaster(shape, slots, target, Bounds.range(settings)));
        int aWeek = shape.stepMillis() == Durations.DAY ? DAILY_WARM_UP_STEPS : 7 * shape.seasonSteps();
        warmUpSteps = Math.max(
                2 * shape.horizon(), slots.seasonal() ? Math.min(aWeek, MOST_WARM_UP_STEPS) : UNDATED_WARM_UP_STEPS);
    }

    @Override
    public void step(Step step, Outlook[] outlooks) {
        slots.moveTo(step.startMillis());
        for (int target = 0; target < targets.length; target++) {
            targets[target].step(step, outlooks[target]);
            if (step.learns() && seenSteps[target] < warmUpSteps && !Float.isNaN(step.values()[target])) {
                seenSteps[target]++;
            }
        }
    }

    @Override
    public void interrupt() {
        for (TargetForecaster target : targets) {
            target.interrupt();
        }
    }

    @Override
    public float progress(int target) {
        return (float) seenSteps[target] / warmUpSteps;
    }

    @Override
    public void resume() {
        for (TargetForecaster target : targets) {
            target.resume();
        }
    }

    @Override
    public boolean hasQuantiles() {
        return true;
    }

    @Override
    public List<Curve> explain(int target, List<String> signals) {
        return targets[target].explain(signals);
    }

    @Override
    public void exchange(State state, int revision) {
        for (int target = 0; target < (revision >= 2 ? targets.length : 1); target++) {
            seenSteps[target] = state.exchange(seenSteps[target]);
        }
        for (TargetForecaster target : targets) {
            target.exchange(state, revision);
        }
    }

    /** Only the first target's steps were counted. The others are taken to have had as many. */
    @Override
    public void migrate(int fromRevision) {
        Arrays.fill(seenSteps, seenSteps[0]);
        for (TargetForecaster target : targets) {
            target.migrate();
        }
    }
}
