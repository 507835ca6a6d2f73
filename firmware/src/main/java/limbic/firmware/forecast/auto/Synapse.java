package limbic.firmware.forecast.auto;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Cholesky;
import limbic.firmware.learn.linear.OuterProduct;
import limbic.firmware.learn.linear.Regression;
import limbic.firmware.learn.linear.Triangle;

/** A neo-fuzzy synapse on [0, 1]: g(u) = Σ wⱼ μⱼ(u) over five triangles, fitted so that gain × g(u) is the target. */
final class Synapse {
    private static final int COUNT = 5;

    /** Tuned: what the belief that the curve is a flat one half is worth, in examples. */
    private static final double RIDGE = 15;

    private final float[] flat = new float[COUNT];
    private final float[] memberships = new float[COUNT];
    private final OuterProduct product = new OuterProduct(COUNT);
    private final Cholesky solver = new Cholesky(COUNT);
    private final Regression regression;

    Synapse(float memorySteps) {
        Arrays.fill(flat, 0.5f);
        regression = new Regression(COUNT, memorySteps);
        regression.solve(RIDGE, flat, 1, solver);
    }

    float at(float u) {
        float[] weights = regression.weights();
        int left = Triangle.left(u, Triangle.span(COUNT));
        return Triangle.blend(weights[left], weights[left + 1], Triangle.rise(u, COUNT, left));
    }

    void learn(float u, float gain, float target) {
        int left = Triangle.left(u, Triangle.span(COUNT));
        Arrays.fill(memberships, 0);
        memberships[left + 1] = gain * Triangle.rise(u, COUNT, left);
        memberships[left] = gain - memberships[left + 1];
        product.set(memberships, target);
        regression.add(product, 1);
        regression.solve(RIDGE, flat, 1, solver);
    }

    void exchange(State state) {
        state.exchange(regression.sums());
        state.exchange(regression.weights());
    }
}
