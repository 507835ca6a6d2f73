package limbic.firmware.forecast;

import java.util.BitSet;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Baseline;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;
import limbic.firmware.signal.GlitchFilter;
import limbic.firmware.text.Durations;

/**
 * Stands between the signals and a model. It passes on each step without its glitches, in the units that were learned.
 */
public final class Preprocessor {
    /** A filter that learns for so many steps withholds up to two wild ones among as many. */
    private static final int FILTER_STEPS = 100;

    /** What stands for a day in noticing a new unit, at the least, and where there are no days. */
    private static final int LEAST_STEPS_A_DAY = 4;

    private static final int UNDATED_STEPS_A_DAY = 200;

    private final Step cleaned;
    private final GlitchFilter[] filters;
    private final UnitWatch[] units;
    private final RecurringSpikes[] recurring;
    private final float[] changes;
    private final int targets;
    private final int firstKnown;
    private final int stepsADay;
    private boolean spoilt;
    private boolean targetChanged;

    /** A bit for each signal whose new unit has yet to be made known. */
    private final BitSet untold;

    /**
     * After a migration or a new unit the filters have seen less than the model, and are not heeded for so many steps.
     */
    private int trustingSteps;

    public Preprocessor(Shape shape) {
        cleaned = new Step(shape);
        firstKnown = shape.targets() + shape.inputs();
        stepsADay = shape.seasonSteps() == 0
                ? UNDATED_STEPS_A_DAY
                : (int) Math.max(LEAST_STEPS_A_DAY, Durations.DAY / shape.stepMillis());
        filters = Stream.generate(() -> new GlitchFilter(FILTER_STEPS))
                .limit(shape.signals())
                .toArray(GlitchFilter[]::new);
        units = Stream.generate(() -> new UnitWatch(stepsADay))
                .limit(shape.signals())
                .toArray(UnitWatch[]::new);
        recurring = Stream.generate(RecurringSpikes::new).limit(shape.signals()).toArray(RecurringSpikes[]::new);
        changes = new float[shape.signals()];
        untold = new BitSet(shape.signals());
        targets = shape.targets();
    }

    /** A baseline takes the signal as it is. So does a model with a fixed range, which a glitch cannot stretch. */
    public static boolean suits(Settings settings) {
        return !(settings.model() instanceof Baseline) && !settings.given().containsKey("min");
    }

    /** The step that it returns is reused. */
    public Step pass(Step step) {
        spoilt = false;
        targetChanged = false;
        trustingSteps = Math.max(0, trustingSteps - 1);
        cleaned.startMillis(step.startMillis());
        cleaned.learns(step.learns());
        for (int signal = 0; signal < units.length; signal++) {
            float reading = step.values()[signal];
            cleaned.values()[signal] = Float.isNaN(reading) ? reading : pass(signal, reading, step.learns());
        }
        for (int signal = firstKnown; signal < units.length; signal++) {
            float factor = units[signal].hasGrown() ? Float.NaN : units[signal].factor();
            float[] ahead = step.ahead(signal - firstKnown);
            for (int h = 0; h < ahead.length; h++) {
                boolean wild = trustingSteps == 0 && filters[signal].isWild(factor * ahead[h]);
                cleaned.ahead(signal - firstKnown)[h] = wild ? Float.NaN : factor * ahead[h];
            }
        }
        return cleaned;
    }

    private float pass(int signal, float reading, boolean learns) {
        UnitWatch unit = units[signal];
        GlitchFilter.Outcome outcome = filters[signal].judge(reading * unit.factor());
        if (outcome == GlitchFilter.Outcome.SPOILT && trustingSteps == 0) {
            spoilt = true;
            unit.forget();
        }
        boolean wild = outcome == GlitchFilter.Outcome.WILD || filters[signal].isWild(reading * unit.factor());
        float change = learns ? unit.observe(reading, wild) : 1;
        if (change != 1) {
            changes[signal] = change;
            untold.set(signal);
            targetChanged |= signal < targets;
            filters[signal].forget();
            trustingSteps = Math.max(trustingSteps, stepsADay);
        }
        float value = reading * unit.factor();
        if ((wild && trustingSteps == 0) || (learns && unit.doubts())) {
            if (!learns || unit.hasGrown() || !recurring[signal].recurs(cleaned.startMillis())) {
                return Float.NaN;
            }
            filters[signal].believe(value);
            unit.believe(value);
        }
        return value;
    }

    /** Whether one of the first values has just turned out to be a glitch. */
    public boolean isSpoilt() {
        return spoilt;
    }

    /** Whether a target's unit has just been found to have changed. */
    boolean hasANewTargetUnit() {
        return targetChanged;
    }

    int takeNewUnit() {
        int signal = untold.nextSetBit(0);
        if (signal != Forecast.NO_SIGNAL) {
            untold.clear(signal);
        }
        return signal;
    }

    float lastUnitChange(int signal) {
        return changes[signal];
    }

    /** What turns a signal's reading into the unit that was learned. */
    public float factor(int signal) {
        return units[signal].factor();
    }

    UnitWatch unit(int signal) {
        return units[signal];
    }

    void migrate() {
        trustingSteps = 7 * stepsADay;
    }

    void exchange(State state, int revision) {
        trustingSteps = state.exchange(trustingSteps);
        for (int signal = 0; signal < units.length; signal++) {
            filters[signal].exchange(state);
            units[signal].exchange(state);
            if (revision >= 3) {
                recurring[signal].exchange(state);
            }
        }
    }
}
