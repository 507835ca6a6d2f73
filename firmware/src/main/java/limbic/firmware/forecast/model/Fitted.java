package limbic.firmware.forecast.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import limbic.firmware.learn.Range;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** What batch training found for one target: each signal's range, and the state of each horizon's learner. */
public final class Fitted {
    private final Coverage coverage;
    private final float[] bounds;
    private final byte[] learners;
    private final long quietSteps;

    /**
     * What it was fitted for.
     *
     * @param signals the target, the inputs and the signals known ahead
     * @param stepMillis 0 if the rows had no time
     * @param features how many inputs each learner has
     */
    public record Coverage(int signals, long stepMillis, int horizon, int features) {}

    /**
     * Takes over the arrays. {@code bounds} has each signal's least and greatest value. The first {@code quietSteps}
     * steps are those that it was fitted on, in which it must not forecast.
     */
    public Fitted(Coverage coverage, float[] bounds, byte[] learners, long quietSteps) {
        this.coverage = coverage;
        this.bounds = bounds;
        this.learners = learners;
        this.quietSteps = quietSteps;
    }

    /** Stands in for a fit whose whole state is about to be restored. */
    public static Fitted blank(Shape shape) {
        float[] bounds = new float[2 * shape.signals()];
        for (int most = 1; most < bounds.length; most += 2) {
            bounds[most] = 1;
        }
        return new Fitted(new Coverage(shape.signals(), 0, shape.horizon(), 0), bounds, new byte[0], 0);
    }

    public static Range[] ranges(float[] bounds) {
        return IntStream.range(0, bounds.length / 2)
                .mapToObj(s -> Range.fixed(bounds[2 * s], bounds[2 * s + 1]))
                .toArray(Range[]::new);
    }

    public Coverage coverage() {
        return coverage;
    }

    public float[] bounds() {
        return bounds;
    }

    public byte[] learners() {
        return learners;
    }

    long quietSteps() {
        return quietSteps;
    }

    /** Tells two fits apart. */
    public int digest() {
        return 31 * Arrays.hashCode(bounds) + Arrays.hashCode(learners);
    }

    void requireToCover(Shape shape) {
        boolean sameStep = coverage.stepMillis() == 0 || coverage.stepMillis() == shape.stepMillis();
        if (shape.targets() != 1
                || shape.signals() != coverage.signals()
                || !sameStep
                || shape.horizon() > coverage.horizon()) {
            throw new InputException(
                    "the model was fitted for 1 target, " + Words.count(coverage.signals() - 1L, "input") + " and "
                            + Words.count(coverage.horizon(), "step")
                            + (coverage.stepMillis() == 0 ? "" : " of " + Durations.format(coverage.stepMillis()))
                            + ": configure the forecast so, or fit it again");
        }
    }
}
