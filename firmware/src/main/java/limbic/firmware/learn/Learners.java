package limbic.firmware.learn;

import java.util.Arrays;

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

    /** The Wang-Mendel system: a weighted mean of one constant a centre. */
    public static Learner wangMendel(Centres centres, int outputs, Rule rule) {
        return linear(centres.inputs(), outputs, new WangMendel(centres), rule);
    }

    /** ADBEL. Like every learner below it has one output. α and β are learning rates, and γ is the decay. */
    public static Learner adbel(int inputs, float alpha, float beta, float gamma) {
        return new Guarded(
                inputs,
                1,
                new Adbel(new Amygdala(new Identity(inputs), alpha, gamma), new Cortex(new Identity(inputs), beta)));
    }

    /** NF-ADBEL: ADBEL with a neo-fuzzy cortex. */
    public static Learner nfAdbel(int inputs, float alpha, float beta, float gamma) {
        return new Guarded(
                inputs,
                1,
                new FuzzyAdbel(new Amygdala(new Identity(inputs), alpha, gamma), fuzzyCortex(inputs, beta), false));
    }

    /** ENF-ADBEL: NF-ADBEL with a neo-fuzzy amygdala. */
    public static Learner enfAdbel(int inputs, float alpha, float beta, float gamma) {
        return new Guarded(
                inputs,
                1,
                new FuzzyAdbel(new Amygdala(new Triangles(inputs, 3), alpha, gamma), fuzzyCortex(inputs, beta), false));
    }

    /** NFCBEL with centres that compete for the inputs as they come. Its output lies in (0, 1). */
    public static Learner nfcbel(int inputs, int units, float alpha, float beta, float gamma) {
        return nfcbel(Centres.spread(inputs, units), true, alpha, beta, gamma);
    }

    /** NFCBEL with fixed centres. */
    public static Learner nfcbel(Centres centres, float alpha, float beta, float gamma) {
        return nfcbel(centres, false, alpha, beta, gamma);
    }

    private static Learner nfcbel(Centres centres, boolean competing, float alpha, float beta, float gamma) {
        int inputs = centres.inputs();
        Learner[] units = new Learner[centres.coordinates().length / inputs];
        Arrays.setAll(
                units,
                unit -> new FuzzyAdbel(
                        new Amygdala(new Identity(inputs), alpha, gamma), fuzzyCortex(inputs, beta), true));
        return new Guarded(inputs, 1, new Nfcbel(units, inputs, centres.coordinates(), competing));
    }

    /**
     * ANFIS with fixed bells, whose consequents go on learning by the rule.
     *
     * @param bells width a, slope b and centre c of each bell, input after input
     * @param consequents a factor for each input and then a constant, rule after rule, the first input's bell changing
     *     fastest; or none, for zeros
     */
    public static Learner anfis(int inputs, float[] bells, float[] consequents, Rule rule) {
        return new Guarded(inputs, 1, new LinearLearner(new Anfis(inputs, bells), 1, rule).startingFrom(consequents));
    }

    /** The single multiplicative neuron, from a weight and a bias for each input. It does not learn. */
    public static Learner multiplicativeNeuron(float... parameters) {
        return new Guarded(parameters.length / 2, 1, new MultiplicativeNeuron(parameters));
    }

    private static Cortex fuzzyCortex(int inputs, float beta) {
        return new Cortex(new Triangles(inputs, 3), beta);
    }

    private static Learner linear(int inputs, int outputs, Basis basis, Rule rule) {
        Require.within("outputs", outputs, 1, Require.MOST_SIGNALS);
        return new Guarded(inputs, outputs, new LinearLearner(basis, outputs, rule));
    }
}
