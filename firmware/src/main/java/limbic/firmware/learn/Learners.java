package limbic.firmware.learn;

import java.util.Arrays;

/**
 * Makes the learners. Weights start at zero unless they are given. Any thread may call these methods, and each learner
 * then belongs to one thread.
 *
 * <p>Every method throws {@link IllegalArgumentException} for a size or rate out of range. Under least squares an
 * output may have at most 4,096 weights: the memberships of each input or unit, times their number. Targets beyond ±16
 * are learned as ±16.
 *
 * <p>AMHNFS is the adaptive multivariate hybrid neuro-fuzzy system, and ANFIS the adaptive neuro-fuzzy inference
 * system. ADBEL is adaptive decayed brain emotional learning, NF-ADBEL its neo-fuzzy form, ENF-ADBEL the expanded one,
 * and NFCBEL the competitive one.
 */
public final class Learners {
    private Learners() {}

    /**
     * A {@linkplain #neoFuzzy(int, int, int, Rule) neo-fuzzy neuron} with three triangles an input, learning by least
     * squares.
     *
     * @param inputs how many, from 1 to 1,024
     * @param outputs how many, from 1 to 1,024
     * @return a new learner
     */
    public static Learner neoFuzzy(int inputs, int outputs) {
        return neoFuzzy(inputs, outputs, 3, Rule.leastSquares());
    }

    /**
     * A neo-fuzzy neuron: ŷ = Σᵢ Σⱼ wᵢⱼ μⱼ(xᵢ), a sum of one piecewise linear curve for each input.
     *
     * <pre>{@code
     * Learner learner = Learners.neoFuzzy(2, 1, 5, Rule.kaczmarz());
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Milad, Farooq, El-Hawary and Asad (2017), "Neo-fuzzy integrated adaptive decayed brain emotional learning
     * network for online time series prediction", IEEE Access, doi:10.1109/ACCESS.2016.2637381.
     *
     * @param inputs how many, from 1 to 1,024
     * @param outputs how many, from 1 to 1,024
     * @param triangles the memberships μ of each input, from 2 to 1,024
     * @param rule how the weights learn
     * @return a new learner
     */
    public static Learner neoFuzzy(int inputs, int outputs, int triangles, Rule rule) {
        return linear(inputs, outputs, new Triangles(inputs, triangles), rule);
    }

    /**
     * {@linkplain #amhnfs(Centres, int, int, Rule) AMHNFS} with twelve spread centres and three Gaussians each,
     * learning by least squares.
     *
     * @param inputs how many, from 1 to 1,024
     * @param outputs how many, from 1 to 1,024
     * @return a new learner
     */
    public static Learner amhnfs(int inputs, int outputs) {
        return amhnfs(Centres.spread(inputs, 12), outputs, 3, Rule.leastSquares());
    }

    /**
     * AMHNFS with Gaussians in its second layer: x̃ₗ = exp(−‖x − cₗ‖² / 2σ²), and ŷ = Σₗ Σⱼ wⱼₗ μⱼ(x̃ₗ) / Σₗ x̃ₗ.
     *
     * <pre>{@code
     * Learner learner = Learners.amhnfs(Centres.spread(2, 12), 1, 3, Rule.leastSquares());
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Bodyanskiy, Vynokurova, Setlak, Peleshko and Mulesa (2017), "Adaptive multivariate hybrid neuro-fuzzy system
     * and its on-board fast learning", Neurocomputing, doi:10.1016/j.neucom.2016.12.042.
     *
     * @param centres of the units, which also give the number of inputs
     * @param outputs how many, from 1 to 1,024
     * @param gaussians the memberships μ of each unit, from 2 to 64
     * @param rule how the weights learn
     * @return a new learner
     */
    public static Learner amhnfs(Centres centres, int outputs, int gaussians, Rule rule) {
        return linear(centres.inputs(), outputs, new GaussianAmhnfs(centres, gaussians), rule);
    }

    /**
     * AMHNFS with triangles in its second layer, which need no division: ŷ = Σₗ Σⱼ wⱼₗ μⱼ(x̃ₗ).
     *
     * <pre>{@code
     * Learner learner = Learners.triangularAmhnfs(Centres.spread(2, 12), 1, 3, Rule.kaczmarz());
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Bodyanskiy, Vynokurova, Setlak, Peleshko and Mulesa (2017), "Adaptive multivariate hybrid neuro-fuzzy system
     * and its on-board fast learning", Neurocomputing, doi:10.1016/j.neucom.2016.12.042.
     *
     * @param centres of the units, which also give the number of inputs
     * @param outputs how many, from 1 to 1,024
     * @param triangles the memberships μ of each unit, from 2 to 1,024
     * @param rule how the weights learn
     * @return a new learner
     */
    public static Learner triangularAmhnfs(Centres centres, int outputs, int triangles, Rule rule) {
        return linear(centres.inputs(), outputs, new TriangularAmhnfs(centres, triangles), rule);
    }

    /**
     * The Wang-Mendel system, a weighted mean of one constant for each centre: ŷ = Σₗ wₗ x̃ₗ / Σₗ x̃ₗ.
     *
     * <pre>{@code
     * Learner learner = Learners.wangMendel(Centres.spread(2, 28), 1, Rule.leastSquares());
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Bodyanskiy, Vynokurova, Setlak, Peleshko and Mulesa (2017), "Adaptive multivariate hybrid neuro-fuzzy system
     * and its on-board fast learning", Neurocomputing, doi:10.1016/j.neucom.2016.12.042.
     *
     * @param centres of the units, which also give the number of inputs
     * @param outputs how many, from 1 to 1,024
     * @param rule how the weights learn
     * @return a new learner
     */
    public static Learner wangMendel(Centres centres, int outputs, Rule rule) {
        return linear(centres.inputs(), outputs, new WangMendel(centres), rule);
    }

    /**
     * ADBEL, with one output: ŷ = vᵀx + vₜₕ max x − wᵀx. The amygdala's v learns only upward, and decays.
     *
     * <pre>{@code
     * Learner learner = Learners.adbel(2, 0.8f, 0.2f, 0.01f);
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Milad, Farooq, El-Hawary and Asad (2017), "Neo-fuzzy integrated adaptive decayed brain emotional learning
     * network for online time series prediction", IEEE Access, doi:10.1109/ACCESS.2016.2637381.
     *
     * @param inputs how many, from 1 to 1,024
     * @param alpha the amygdala's learning rate, from 0 to 1
     * @param beta the cortex's learning rate, from 0 to 1
     * @param gamma the rate at which the amygdala's weights decay, from 0 to 1
     * @return a new learner
     */
    public static Learner adbel(int inputs, float alpha, float beta, float gamma) {
        return new Guarded(
                inputs,
                1,
                new Adbel(new Amygdala(new Identity(inputs), alpha, gamma), new Cortex(new Identity(inputs), beta)));
    }

    /**
     * NF-ADBEL, with one output: ADBEL with a neo-fuzzy cortex, wᵀμ(x).
     *
     * <pre>{@code
     * Learner learner = Learners.nfAdbel(2, 0.3f, 0.3f, 0.01f);
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Milad, Farooq, El-Hawary and Asad (2017), "Neo-fuzzy integrated adaptive decayed brain emotional learning
     * network for online time series prediction", IEEE Access, doi:10.1109/ACCESS.2016.2637381.
     *
     * @param inputs how many, from 1 to 1,024
     * @param alpha the amygdala's learning rate, from 0 to 1
     * @param beta the cortex's learning rate, from 0 to 1
     * @param gamma the rate at which the amygdala's weights decay, from 0 to 1
     * @return a new learner
     */
    public static Learner nfAdbel(int inputs, float alpha, float beta, float gamma) {
        return new Guarded(
                inputs,
                1,
                new FuzzyAdbel(new Amygdala(new Identity(inputs), alpha, gamma), fuzzyCortex(inputs, beta), false));
    }

    /**
     * ENF-ADBEL, with one output: NF-ADBEL with a neo-fuzzy amygdala, vᵀμ(x).
     *
     * <pre>{@code
     * Learner learner = Learners.enfAdbel(2, 0.15f, 0.38f, 0.25f);
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Milad and Gu (2021), "Expanded neo-fuzzy adaptive decayed brain emotional learning network for online time
     * series predication", IEEE Access, doi:10.1109/ACCESS.2021.3076668.
     *
     * @param inputs how many, from 1 to 1,024
     * @param alpha the amygdala's learning rate, from 0 to 1
     * @param beta the cortex's learning rate, from 0 to 1
     * @param gamma the rate at which the amygdala's weights decay, from 0 to 1
     * @return a new learner
     */
    public static Learner enfAdbel(int inputs, float alpha, float beta, float gamma) {
        return new Guarded(
                inputs,
                1,
                new FuzzyAdbel(new Amygdala(new Triangles(inputs, 3), alpha, gamma), fuzzyCortex(inputs, beta), false));
    }

    /**
     * NFCBEL, with one output in (0, 1): the nearest of several NF-ADBEL units answers. Their centres compete for the
     * inputs as they come.
     *
     * <pre>{@code
     * Learner learner = Learners.nfcbel(2, 5, 0.1f, 0.3f, 0.0001f);
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>Farooq et al. (2019), "A hybrid time series forecasting model for disturbance storm time index using a
     * competitive brain emotional neural network and neo-fuzzy neurons".
     *
     * @param inputs how many, from 1 to 1,024
     * @param units how many, from 1 to 1,024
     * @param alpha the amygdala's learning rate, from 0 to 1
     * @param beta the cortex's learning rate, from 0 to 1
     * @param gamma the rate at which the amygdala's weights decay, from 0 to 1
     * @return a new learner
     */
    public static Learner nfcbel(int inputs, int units, float alpha, float beta, float gamma) {
        return nfcbel(Centres.spread(inputs, units), true, alpha, beta, gamma);
    }

    /**
     * {@linkplain #nfcbel(int, int, float, float, float) NFCBEL} with fixed centres.
     *
     * @param centres of the units, which also give the number of inputs
     * @param alpha the amygdala's learning rate, from 0 to 1
     * @param beta the cortex's learning rate, from 0 to 1
     * @param gamma the rate at which the amygdala's weights decay, from 0 to 1
     * @return a new learner
     */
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
     * ANFIS with fixed bells and one output, whose consequents go on learning: ŷ = Σᵣ w̄ᵣ (pᵣᵀx + qᵣ).
     *
     * <pre>{@code
     * float[] bells = {0.5f, 2, 0, 0.5f, 2, 1};
     * Learner learner = Learners.anfis(1, bells, new float[0], Rule.leastSquares());
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f}, next);
     * learner.learn(new float[] {0.6f});
     * }</pre>
     *
     * <p>It is one of the two models in a comparison on chaotic time series, where the neuron is fitted by cooperative
     * particle swarm optimisation (COPSO). The manual's page on the papers reruns it.
     *
     * @param inputs how many, from 1 to 8
     * @param bells width a, slope b and centre c of each bell, input after input: at least 2 for each, and at most 256
     *     rules, which are their combinations
     * @param consequents a factor for each input and then a constant, rule after rule, the first input's bell changing
     *     fastest; or none, for zeros
     * @param rule how the weights learn
     * @return a new learner
     */
    public static Learner anfis(int inputs, float[] bells, float[] consequents, Rule rule) {
        return new Guarded(inputs, 1, new LinearLearner(new Anfis(inputs, bells), 1, rule).startingFrom(consequents));
    }

    /**
     * The single multiplicative neuron, with one output: ŷ = logsig Πᵢ (wᵢxᵢ + bᵢ). It does not learn.
     *
     * <pre>{@code
     * Learner learner = Learners.multiplicativeNeuron(1.5f, 0.1f, -0.7f, 1);
     * float[] next = new float[1];
     * learner.predict(new float[] {0.2f, 0.4f}, next);
     * }</pre>
     *
     * <p>It is one of the two models in a comparison on chaotic time series, where the neuron is fitted by cooperative
     * particle swarm optimisation (COPSO). The manual's page on the papers reruns it.
     *
     * @param parameters a weight w and a bias b for each input
     * @return a new learner
     */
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
