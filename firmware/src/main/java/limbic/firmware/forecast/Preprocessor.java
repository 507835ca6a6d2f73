package limbic.firmware.forecast;

import java.util.BitSet;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/**
 * Stands between the signals and a model. It passes on each step without its {@link Surprises}, in the model's frames.
 */
public final class Preprocessor {
    /** What stands for a day, at the least, and where there are no days. */
    private static final int LEAST_STEPS_A_DAY = 4;

    private static final int UNDATED_STEPS_A_DAY = 200;

    private final Step cleaned;
    private final Surprises[] signals;
    private final float[] newMeans;
    private final int firstKnown;
    private final long stepMillis;

    /** A bit for each signal whose move has yet to be made known. */
    private final BitSet untold;

    public Preprocessor(Shape shape) {
        cleaned = new Step(shape);
        firstKnown = shape.targets() + shape.inputs();
        stepMillis = shape.stepMillis();
        int stepsADay = shape.seasonSteps() == 0
                ? UNDATED_STEPS_A_DAY
                : (int) Math.max(LEAST_STEPS_A_DAY, Durations.DAY / stepMillis);
        signals = Stream.generate(() -> new Surprises(stepsADay))
                .limit(shape.signals())
                .toArray(Surprises[]::new);
        newMeans = new float[shape.signals()];
        untold = new BitSet(shape.signals());
    }

    /** A baseline takes the signal as it is. So does a model with a fixed range, as in the papers. */
    public static boolean suits(Settings settings) {
        return !(settings.model() instanceof Baseline) && !settings.given().containsKey("min");
    }

    /** The step that it returns is reused. */
    public Step pass(Step step) {
        cleaned.startMillis(step.startMillis());
        cleaned.learns(step.learns());
        long index = Math.floorDiv(step.startMillis(), stepMillis);
        for (int s = 0; s < signals.length; s++) {
            float reading = step.values()[s];
            cleaned.values()[s] = Float.isNaN(reading) ? reading : signals[s].pass(reading, index, step.learns());
            if (!Float.isNaN(reading) && !Float.isNaN(signals[s].movedTo())) {
                newMeans[s] = signals[s].movedTo();
                untold.set(s);
            }
        }
        for (int s = firstKnown; s < signals.length; s++) {
            float[] ahead = step.ahead(s - firstKnown);
            for (int h = 0; h < ahead.length; h++) {
                float value = signals[s].frame.toModel(ahead[h]);
                cleaned.ahead(s - firstKnown)[h] = signals[s].isBeyond(value) ? Float.NaN : value;
            }
        }
        return cleaned;
    }

    int takeMoved() {
        int signal = untold.nextSetBit(0);
        if (signal != Forecast.NO_SIGNAL) {
            untold.clear(signal);
        }
        return signal;
    }

    float newMean(int signal) {
        return newMeans[signal];
    }

    public Frame frame(int signal) {
        return signals[signal].frame;
    }

    Surprises surprises(int signal) {
        return signals[signal];
    }

    void exchange(State state, int revision) {
        if (revision >= 4) {
            for (Surprises signal : signals) {
                signal.exchange(state);
            }
        } else {
            readEarlier(state, revision);
        }
    }

    /**
     * Of each signal, revisions 2 and 3 hold the range that was believed and the factor to its unit, among much else.
     */
    private void readEarlier(State state, int revision) {
        state.exchange(new float[revision >= 2 ? 1 : 0]);
        for (Surprises signal : signals) {
            double[] range = {Double.NaN, Double.NaN};
            float factor = 1;
            if (revision >= 2) {
                state.exchange(new float[21]);
                state.exchange(range);
                state.exchange(new float[28]);
                factor = state.exchange(factor);
                state.exchange(new float[revision == 2 ? 3 : 35]);
            }
            if (state.restores()) {
                signal.adopt(factor, range[0], range[1]);
            }
        }
    }
}
