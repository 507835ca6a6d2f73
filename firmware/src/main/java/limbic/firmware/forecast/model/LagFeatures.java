package limbic.firmware.forecast.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.learn.Range;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;

/**
 * Turns recent steps into a learner's inputs and targets, on the unit scale. The inputs are each target's lags, each
 * other sensor's lags, the signals known ahead, and the calendar of the step that is forecast.
 */
public final class LagFeatures {
    private final Shape shape;
    private final int[] targetLags;
    private final int[] inputLags;
    private final int calendarInputs;
    private final boolean learnsChange;
    private final History[] histories;
    private final Range[] ranges;
    private long newestMillis;

    /** {@code ranges} has one for each signal of the shape. */
    public LagFeatures(Shape shape, Settings settings, Range[] ranges) {
        this.shape = shape;
        this.ranges = ranges.clone();
        targetLags = settings.lags("lags");
        inputLags = settings.lags("input_lags");
        calendarInputs = shape.seasonSteps() == 0
                ? 0
                : switch (settings.text("calendar")) {
                    case "day" -> 2;
                    case "week" -> 3;
                    default -> 0;
                };
        learnsChange = settings.text("learn").equals("change");
        int deepest = IntStream.concat(Arrays.stream(targetLags), Arrays.stream(inputLags))
                .max()
                .orElse(1);
        histories = new History[shape.signals()];
        Arrays.setAll(histories, signal -> new History(deepest + shape.horizon()));
    }

    public int size() {
        return shape.targets() * targetLags.length + shape.inputs() * inputLags.length + shape.known() + calendarInputs;
    }

    public void add(Step step) {
        newestMillis = step.startMillis();
        for (int signal = 0; signal < histories.length; signal++) {
            ranges[signal].observe(step.values()[signal]);
            histories[signal].add(step.values()[signal]);
        }
    }

    /**
     * The example that the newest step completes: the inputs as they were {@code ahead} steps ago, and the targets now.
     * Returns false if any of them is missing.
     */
    public boolean example(int ahead, float[] inputs, float[] targets) {
        int next = fillLags(ahead, inputs, false);
        for (int signal = shape.targets() + shape.inputs(); signal < histories.length; signal++) {
            inputs[next++] = ranges[signal].toUnit(histories[signal].observed(0));
        }
        fillCalendar(newestMillis, inputs, next);
        for (int target = 0; target < targets.length; target++) {
            float base = learnsChange ? ranges[target].toUnit(histories[target].observed(ahead)) : 0;
            targets[target] = ranges[target].toUnit(histories[target].observed(0)) - base;
        }
        return allPresent(inputs) && allPresent(targets);
    }

    /** The inputs for a forecast from the newest step. Gaps are filled with the value before them. */
    void question(int ahead, Step step, float[] inputs) {
        int next = fillLags(0, inputs, true);
        for (int known = 0; known < shape.known(); known++) {
            int signal = shape.targets() + shape.inputs() + known;
            float value = step.ahead(known)[ahead - 1];
            inputs[next++] = ranges[signal].toUnit(Float.isNaN(value) ? histories[signal].held(0) : value);
        }
        fillCalendar(newestMillis + ahead * shape.stepMillis(), inputs, next);
    }

    /** A learner's output in the target's own units, kept within one span of its range. */
    float answer(int target, float output) {
        float base = learnsChange ? ranges[target].toUnit(histories[target].held(0)) : 0;
        return Float.isNaN(histories[target].held(0))
                ? Float.NaN
                : ranges[target].fromUnit(
                        Math.max(Math.min(base, 0) - 1, Math.min(base + output, Math.max(base, 1) + 1)));
    }

    private int fillLags(int back, float[] inputs, boolean fillGaps) {
        int next = 0;
        for (int signal = 0; signal < shape.targets() + shape.inputs(); signal++) {
            History history = histories[signal];
            for (int lag : signal < shape.targets() ? targetLags : inputLags) {
                float value = fillGaps ? history.held(back + lag - 1) : history.observed(back + lag - 1);
                inputs[next++] = ranges[signal].toUnit(fillGaps && Float.isNaN(value) ? history.held(0) : value);
            }
        }
        return next;
    }

    /** The time of day is a point on a circle, so that midnight is no edge. */
    private void fillCalendar(long epochMillis, float[] inputs, int first) {
        LocalCalendar calendar = shape.calendar();
        if (calendar == null || calendarInputs == 0) {
            return;
        }
        double days = (double) calendar.millisOfWeek(epochMillis) / Durations.DAY;
        double turns = shape.stepMillis() == Durations.DAY ? days / 7 : days;
        inputs[first] = (float) (0.5 + 0.5 * Math.sin(2 * Math.PI * turns));
        inputs[first + 1] = (float) (0.5 + 0.5 * Math.cos(2 * Math.PI * turns));
        if (calendarInputs == 3) {
            inputs[first + 2] = days >= 5 ? 1 : 0;
        }
    }

    private static boolean allPresent(float[] values) {
        for (float value : values) {
            if (Float.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    /** Names each input in turn, with its range. */
    void describe(List<String> signals, BiConsumer<String, Range> input) {
        for (int signal = 0; signal < histories.length; signal++) {
            int[] lags = signal < shape.targets()
                    ? targetLags
                    : signal < shape.targets() + shape.inputs() ? inputLags : new int[] {0};
            for (int lag : lags) {
                input.accept(signals.get(signal) + (lag > 0 ? " at lag " + lag : ""), ranges[signal]);
            }
        }
        Stream.of("the clock's sine", "the clock's cosine", "the weekend")
                .limit(calendarInputs)
                .forEach(name -> input.accept(name, Range.fixed(0, 1)));
    }

    float span(int signal) {
        return ranges[signal].span();
    }

    public void interrupt() {
        for (History history : histories) {
            history.interrupt();
        }
    }

    void exchange(State state) {
        for (int signal = 0; signal < histories.length; signal++) {
            histories[signal].exchange(state);
            ranges[signal].exchange(state);
        }
    }
}
