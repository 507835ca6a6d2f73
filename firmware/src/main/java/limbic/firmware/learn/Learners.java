package limbic.firmware.learn;

/**
 * Makes the learners. Weights start at zero unless they are given.
 *
 * <p>Every method throws {@link IllegalArgumentException}, naming the argument, for a size or rate out of range.
 */
public final class Learners {
    private Learners() {}

    /** A neo-fuzzy neuron with three triangles an input, learning by least squares. */
    public static Learner neoFuzzy(int inputs, int outputs) {
        return neoFuzzy(inputs, outputs, 3, Rule.leastSquares());
    }

    /** A neo-fuzzy neuron: each output is a sum of one piecewise linear curve an input. */
    public static Learner neoFuzzy(int inputs, int outputs, int triangles, Rule rule) {
        return linear(inputs, outputs, new Triangles(inputs, triangles), rule);
    }

    /** AMHNFS with twelve spread centres and three Gaussians each, learning by least squares. */
    public static Learner amhnfs(int inputs, int outputs) {
        return amhnfs(Centres.spread(inputs, 12), outputs, 3, Rule.leastSquares());
    }

    /** AMHNFS with Gaussians in its second layer, and the division that they need. */
    public static Learner amhnfs(Centres centres, int outputs, int gaussians, Rule rule) {
        return linear(centres.inputs(), outputs, new GaussianAmhnfs(centres, gaussians), rule);
    }

    /** AMHNFS with triangles in its second layer, which need no division. */
    public static Learner triangularAmhnfs(Centres centres, int outputs, int triangles, Rule rule) {
        return linear(centres.inputs(), outputs, new TriangularAmhnfs(centres, triangles), rule);
    }

    private static Learner linear(int inputs, int outputs, Basis basis, Rule rule) {
        Require.within("outputs", outputs, 1, Require.MOST_SIGNALS);
        return new Guarded(inputs, outputs, new LinearLearner(basis, outputs, rule));
    }
}
