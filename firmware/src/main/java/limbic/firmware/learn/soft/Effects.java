package limbic.firmware.learn.soft;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.learn.soft.Explanation.Effect;

/** Finds each input's curve, which is Friedman's partial dependence (2001), its delay, and its importance. */
final class Effects {
    private static final int POINTS = 25;
    private static final int MOST_ROWS = 200;

    /** A curve leaves out this share of the examples at each end. */
    private static final double TAIL = 0.01;

    /** As a share of the range. */
    private static final double WIDE_GAP = 0.1;

    /** A delayed copy has arrived after so many time constants. */
    private static final int SETTLING = 10;

    private final Probe probe;
    private final List<float[]> rows;

    Effects(Probe probe) {
        this.probe = probe;
        rows = probe.rows.subList(0, Math.min(MOST_ROWS, probe.rows.size()));
    }

    List<Effect> ranked() {
        boolean timed = probe.sizes.setup.clock() && probe.sorted(probe.sizes.time).length > 0;
        List<Effect> effects = IntStream.range(timed ? Explanation.TIME_OF_DAY : 0, probe.sizes.inputs)
                .mapToObj(this::effect)
                .sorted(Comparator.comparingDouble(Effect::share).reversed())
                .toList();
        double sum = effects.stream().mapToDouble(Effect::share).sum();
        return effects.stream()
                .map(each -> new Effect(
                        each.input(),
                        sum > 0 ? each.share() / sum : 0,
                        each.values(),
                        each.estimates(),
                        each.delaySteps()))
                .toList();
    }

    private Effect effect(int input) {
        double[] seen = probe.sorted(probe.place(input));
        if (seen.length == 0 || seen[0] == seen[seen.length - 1]) {
            return new Effect(input, 0, List.of(), List.of(), 0);
        }
        int tail = (int) (TAIL * seen.length);
        tail = seen[tail] < seen[seen.length - 1 - tail] ? tail : 0;
        double low = seen[tail];
        double range = seen[seen.length - 1 - tail] - low;
        List<Double> values = IntStream.range(0, POINTS)
                .mapToObj(point -> low + range * point / (POINTS - 1))
                .toList();
        return new Effect(
                input,
                importance(input),
                values.stream().map(value -> probe.reading(input, value)).toList(),
                values.stream()
                        .map(value -> onTheCurve(input, seen, value, range))
                        .toList(),
                input == Explanation.TIME_OF_DAY ? 0 : delay(input));
    }

    /** Across a wide gap between the examples the model is unfounded, so the curve runs straight there. */
    private double onTheCurve(int input, double[] seen, double value, double range) {
        int above = -1 - Arrays.binarySearch(seen, value);
        if (above < 1 || above == seen.length || seen[above] - seen[above - 1] < WIDE_GAP * range) {
            return meanEstimate(input, value);
        }
        double share = (value - seen[above - 1]) / (seen[above] - seen[above - 1]);
        return (1 - share) * meanEstimate(input, seen[above - 1]) + share * meanEstimate(input, seen[above]);
    }

    private double meanEstimate(int input, double value) {
        double sum = 0;
        for (float[] row : rows) {
            float[] moved = row.clone();
            for (int place : probe.places(input)) {
                moved[place] = (float) value;
            }
            sum += probe.estimate(moved);
        }
        return sum / rows.size();
    }

    /** The root mean square by which the estimate moves when the input is another example's. */
    private double importance(int input) {
        double squares = 0;
        for (int k = 0; k < probe.rows.size(); k++) {
            float[] moved = probe.rows.get(k).clone();
            double before = probe.estimate(moved);
            for (int place : probe.places(input)) {
                moved[place] = probe.rows.get((k + 1) % probe.rows.size())[place];
            }
            squares += Math.pow(probe.estimate(moved) - before, 2);
        }
        return Math.sqrt(squares / probe.rows.size());
    }

    private long delay(int input) {
        long settled = (long) (SETTLING * probe.sizes.longestTimeConstant());
        double[] whole = responses(input, settled);
        long steps = 0;
        while (steps < settled && dot(responses(input, steps), whole) < dot(whole, whole) / 2) {
            steps += 1 + steps / 16;
        }
        return steps;
    }

    /** How far each estimate has moved, so many steps after the input jumped to the next example's value. */
    private double[] responses(int input, long steps) {
        int[] places = probe.places(input);
        double[] responses = new double[rows.size()];
        for (int k = 0; k < responses.length; k++) {
            float[] moved = rows.get(k).clone();
            double before = probe.estimate(moved);
            float jump = rows.get((k + 1) % rows.size())[input] - moved[input];
            for (int copy = 0; copy < places.length; copy++) {
                // Two exponential means in a row have gone 1 − (1 − g)ⁿ (1 + n g) of the way after n readings.
                double gain = copy == 0 ? 1 : 1 / probe.sizes.timeConstants[copy - 1];
                double readings = steps + 1.0;
                moved[places[copy]] += (float) (jump * (1 - Math.pow(1 - gain, readings) * (1 + readings * gain)));
            }
            responses[k] = probe.estimate(moved) - before;
        }
        return responses;
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * other[k])
                .sum();
    }
}
