package limbic.firmware.model.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.model.Floats;

/** Keeps each knot's forecasts until they fall due, and then teaches the two neurons from them. */
final class Lessons {
    // Ridges, in units of the error's variance: what the prior is worth, in lessons.
    private static final float MEAN_RIDGE = 200;
    private static final float FIRST_MEAN_RIDGE = 60;
    private static final float MEDIAN_RIDGE = 24;
    private static final double LEAST_RIDGE = 1e-7;

    /** In standard deviations of the error. It bounds the weight of a lesson that the median happened to hit. */
    private static final float LEAST_ERROR = 0.3f;

    final Neuron mean;
    final Neuron median;

    private final Knots knots;
    private final Issued[][] waiting;
    private final Profile variances;
    private final double[] ridges;
    private final Lesson lesson;
    private long now;

    /** Below this variance the signal counts as clean, and the ridge falls faster still. */
    private final float clean;

    Lessons(Knots knots, int horizon, int features, float memorySteps, boolean seasonal) {
        this.knots = knots;
        clean = seasonal ? 0.05f : 1;
        float[] prior = new float[features];
        prior[Recent.PRESENT_DEPARTURE] = seasonal ? 0.6f : 1;
        lesson = new Lesson(features);
        Cholesky solver = new Cholesky(features);
        mean = new Neuron(knots, horizon, prior, memorySteps, solver);
        median = new Neuron(knots, horizon, prior, memorySteps, solver);
        variances = new Profile(knots.count(), seasonal ? 500 : 50);
        waiting = new Issued[knots.count()][];
        Arrays.setAll(
                waiting,
                k -> Stream.generate(() -> new Issued(features))
                        .limit(knots.ahead(k))
                        .toArray(Issued[]::new));
        // Errors far ahead overlap from step to step, so each of them says less.
        ridges = IntStream.range(0, knots.count())
                .mapToDouble(k -> Math.pow(knots.ahead(k), 0.75))
                .toArray();
    }

    void advance() {
        now++;
    }

    /** The forecast that falls due in this step. The one issued in this step then takes its place. */
    Issued due(int knot) {
        return waiting[knot][(int) (now % waiting[knot].length)];
    }

    /** Weighting each lesson by 1 / |error| turns least squares into the median. */
    void learn(int knot, float actual, float scale) {
        Issued issued = due(knot);
        float target = Design.bounded((actual - issued.usual) / issued.scale);
        float error = Design.bounded((actual - issued.mean) / scale, 5);
        variances.addToMean(knot, error * error + 1e-9f);
        float deviation = (float) Math.sqrt(variances.or(knot, 1));
        float medianError = Math.abs(actual - issued.median) / issued.scale;
        // A lesson from when the signal was much quieter is in inflated units.
        float shrinkage = Floats.atMost(issued.scale / scale, 1);
        float importance = shrinkage * shrinkage;
        lesson.set(issued.features, target);
        mean.learn(knot, lesson, importance);
        median.learn(knot, lesson, importance * deviation / (2 * Floats.atLeast(medianError, LEAST_ERROR * deviation)));
    }

    /** Solves one regression, each in its turn. The ridge follows the noise, so a clean signal is fitted closely. */
    void solveOne() {
        int turn = (int) (now % (2L * knots.count()));
        int knot = turn / 2;
        double variance = variances.or(knot, 1);
        double ridge = ridges[knot] * variance * Math.min(1, variance / clean) + LEAST_RIDGE;
        if (turn % 2 == 0) {
            mean.solve(knot, (knot == 0 ? FIRST_MEAN_RIDGE : MEAN_RIDGE) * ridge);
        } else {
            median.solve(knot, MEDIAN_RIDGE * ridge);
        }
    }

    void interrupt() {
        for (Issued[] queue : waiting) {
            for (Issued issued : queue) {
                issued.sound = false;
            }
        }
    }

    void exchange(State state) {
        now = state.exchange(now);
        mean.exchange(state);
        median.exchange(state);
        variances.exchange(state);
        for (Issued[] queue : waiting) {
            for (Issued issued : queue) {
                issued.exchange(state);
            }
        }
    }
}
