package limbic.firmware.forecast.model;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Something that a model has learned, to be drawn.
 *
 * @param profile whether it runs over time, and not over an input's value
 */
public record Curve(String title, String axis, boolean profile, List<Double> x, List<Double> y) {
    private static final int POINTS = 25;

    /** An input's effect, as a function of a share from 0 to 1 of its range. */
    public static Curve ofInput(String title, DoubleUnaryOperator value, DoubleUnaryOperator effect) {
        List<Double> shares = IntStream.range(0, POINTS)
                .mapToObj(point -> point / (POINTS - 1.0))
                .toList();
        return new Curve(
                title,
                "value",
                false,
                shares.stream().map(value::applyAsDouble).toList(),
                shares.stream().map(effect::applyAsDouble).toList());
    }

    /** {@code count} slots that together span {@code length} of the axis. */
    public static Curve ofProfile(String title, String axis, int count, double length, IntToDoubleFunction value) {
        return new Curve(
                title,
                axis,
                true,
                IntStream.range(0, count)
                        .mapToObj(slot -> slot * length / count)
                        .toList(),
                IntStream.range(0, count).mapToObj(value::applyAsDouble).toList());
    }
}
