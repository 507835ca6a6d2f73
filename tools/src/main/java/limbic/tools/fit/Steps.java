package limbic.tools.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import limbic.firmware.model.Shape;
import limbic.firmware.model.Step;

/**
 * A stretch of finished steps in memory, for work that goes over them many times. Any number of threads may read it.
 */
public final class Steps {
    private final List<float[]> rows = new ArrayList<>();
    private long firstMillis;

    /** Steps must follow on from each other. */
    public void add(Step step) {
        if (rows.isEmpty()) {
            firstMillis = step.startMillis();
        }
        rows.add(step.values().clone());
    }

    public int size() {
        return rows.size();
    }

    public Steps first(int count) {
        Steps leading = new Steps();
        leading.rows.addAll(rows.subList(0, count));
        leading.firstMillis = firstMillis;
        return leading;
    }

    DoubleStream values(int signal) {
        return rows.stream().mapToDouble(row -> row[signal]);
    }

    public void forEach(Shape shape, Consumer<Step> action) {
        Step step = new Step(shape);
        for (int t = 0; t < rows.size(); t++) {
            step.startMillis(firstMillis + t * shape.stepMillis());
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
