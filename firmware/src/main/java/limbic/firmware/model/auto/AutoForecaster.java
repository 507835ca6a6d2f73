package limbic.firmware.model.auto;

import java.util.Arrays;
import java.util.List;
import limbic.firmware.learn.State;
import limbic.firmware.model.Bounds;
import limbic.firmware.model.Curve;
import limbic.firmware.model.Forecaster;
import limbic.firmware.model.Model;
import limbic.firmware.model.Outlook;
import limbic.firmware.model.Setting;
import limbic.firmware.model.Settings;
import limbic.firmware.model.Shape;
import limbic.firmware.model.Step;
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

    private static final int MOST_WARM_UP_STEPS = 2000;

    private final Slots slots;
    private final TargetForecaster[] targets;
    private final int warmUpSteps;
    private int seenSteps;

    private AutoForecaster(Shape shape, Settings settings) {
        if (shape.signals() > MOST_SIGNALS) {
            throw new InputException("model auto takes at most " + MOST_SIGNALS + " targets and inputs together, not "
                    + shape.signals());
        }
        slots = new Slots(shape);
        targets = new TargetForecaster[shape.targets()];
        Arrays.setAll(targets, target -> new TargetForecaster(shape, slots, target, Bounds.range(settings)));
        int aWeek = shape.stepMillis() == Durations.DAY ? 28 : 7 * shape.seasonSteps();
        warmUpSteps = Math.max(2 * shape.horizon(), slots.seasonal() ? Math.min(aWeek, MOST_WARM_UP_STEPS) : 200);
    }

    @Override
    public void step(Step step, Outlook[] outlooks) {
        slots.moveTo(step.startMillis());
        for (int target = 0; target < targets.length; target++) {
            targets[target].step(step, outlooks[target]);
        }
        seenSteps += seenSteps < warmUpSteps && !Float.isNaN(step.values()[0]) ? 1 : 0;
    }

    @Override
    public void interrupt() {
        for (TargetForecaster target : targets) {
            target.interrupt();
        }
    }

    @Override
    public float progress() {
        return (float) seenSteps / warmUpSteps;
    }

    @Override
    public void allowNegatives(int target) {
        targets[target].allowNegatives();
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
    public void exchange(State state) {
        seenSteps = state.exchange(seenSteps);
        for (TargetForecaster target : targets) {
            target.exchange(state);
        }
    }
}
