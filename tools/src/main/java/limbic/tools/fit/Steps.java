package limbic.tools.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import limbic.firmware.forecast.Frame;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;

/**
 * A stretch of finished steps in memory, for work that goes over them many times. Any number of threads may read it.
 */
public final class Steps {
    private final List<float[]> rows = new ArrayList<>();
    private final BitSet paused = new BitSet();
    private long firstMillis;

    /** Steps must follow on from each other. */
    public void add(Step step) {
        if (rows.isEmpty()) {
            firstMillis = step.startMillis();
        }
        paused.set(rows.size(), !step.learns());
        rows.add(step.values().clone());
    }

    public int size() {
        return rows.size();
    }

    public Steps first(int count) {
        Steps leading = new Steps();
        leading.rows.addAll(rows.subList(0, count));
        leading.paused.or(paused);
        leading.firstMillis = firstMillis;
        return leading;
    }

    /** A copy, taken out of each signal's frame. */
    public Steps inSignalUnits(IntFunction<Frame> frames) {
        Steps converted = first(size());
        converted.rows.replaceAll(float[]::clone);
        for (float[] row : converted.rows) {
            for (int signal = 0; signal < row.length; signal++) {
                row[signal] = frames.apply(signal).toSignal(row[signal]);
            }
        }
        return converted;
    }

    /** How many are paused or lack a value. */
    long unusable() {
        return IntStream.range(0, rows.size())
                .filter(t -> paused.get(t) || lacksAValue(rows.get(t)))
                .count();
    }

    private static boolean lacksAValue(float[] row) {
        return IntStream.range(0, row.length).anyMatch(signal -> Float.isNaN(row[signal]));
    }

    /** Without those in a pause. */
    DoubleStream values(int signal) {
        return IntStream.range(0, rows.size()).filter(t -> !paused.get(t)).mapToDouble(t -> rows.get(t)[signal]);
    }

    public void forEach(Shape shape, Consumer<Step> action) {
        Step step = new Step(shape);
        for (int t = 0; t < rows.size(); t++) {
            step.startMillis(firstMillis + t * shape.stepMillis());
            step.learns(!paused.get(t));
            System.arraycopy(rows.get(t), 0, step.values(), 0, shape.signals());
            for (int known = 0; known < shape.known(); known++) {
                for (int h = 0; h < shape.horizon(); h++) {
                    step.ahead(known)[h] = t + h + 1 < rows.size()
                            ? rows.get(t + h + 1)[shape.targets() + shape.inputs() + known]
                            : Float.NaN;
                }
            }
            action.accept(step);
        }
    }
}
