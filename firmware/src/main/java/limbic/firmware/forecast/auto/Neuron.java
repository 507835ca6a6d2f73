package limbic.firmware.forecast.auto;

import java.util.stream.Stream;
import limbic.firmware.forecast.model.Knots;
import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Cholesky;
import limbic.firmware.learn.linear.OuterProduct;
import limbic.firmware.learn.linear.Regression;
import limbic.firmware.learn.linear.Triangle;

/** One regression at each knot, and their weights blended over the whole horizon. */
final class Neuron {
    /** Tuned: the share of the weights of the knot before that a knot is drawn toward. */
    private static final float FADE = 0.88f;

    private final Knots knots;
    private final Cholesky solver;
    private final Regression[] regressions;
    private final float[] firstPrior;
    private final float[][] weights;
    private final float[] output;

    /** {@code firstPrior} is what the first knot believes before it has seen anything. */
    Neuron(Knots knots, int horizon, float[] firstPrior, float memorySteps, Cholesky solver) {
        this.solver = solver;
        this.knots = knots;
        this.firstPrior = firstPrior;
        regressions = Stream.generate(() -> new Regression(firstPrior.length, memorySteps))
                .limit(knots.count())
                .toArray(Regression[]::new);
        weights = new float[firstPrior.length][horizon];
        output = new float[horizon];
        for (int k = 0; k < regressions.length; k++) {
            solve(k, 1);
        }
    }

    void learn(int knot, OuterProduct product, float importance) {
        regressions[knot].add(product, importance);
    }

    /** Each knot is drawn toward a faded copy of the one before it, which sees less noise. */
    void solve(int knot, double ridge) {
        regressions[knot].solve(
                ridge, knot == 0 ? firstPrior : regressions[knot - 1].weights(), knot == 0 ? 1 : FADE, solver);
        for (int k = knot; k <= knot + 1 && k < regressions.length; k++) {
            float[] below = regressions[Math.max(0, k - 1)].weights();
            float[] at = regressions[k].weights();
            for (int h = k == 0 ? 0 : knots.ahead(k - 1); h < knots.ahead(k); h++) {
                float rise = knots.rise(h);
                for (int f = 0; f < weights.length; f++) {
                    weights[f][h] = Triangle.blend(below[f], at[f], rise);
                }
            }
        }
    }

    float weight(int feature, int h) {
        return weights[feature][h];
    }

    /** The array is reused. */
    float[] predict(DesignMatrix design) {
        design.multiply(weights, output);
        return output;
    }

    void adopt(Neuron old, int[] places) {
        for (int k = 0; k < regressions.length; k++) {
            regressions[k].adopt(old.regressions[k], places);
        }
    }

    void exchange(State state) {
        for (Regression regression : regressions) {
            state.exchange(regression.sums());
            state.exchange(regression.weights());
        }
        for (float[] weight : weights) {
            state.exchange(weight);
        }
    }
}
