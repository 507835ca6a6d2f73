package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each model beside a plain double-precision transcription of its paper. */
class NonlinearLearnersTest {
    private static final double ALPHA = 0.3;
    private static final double BETA = 0.2;
    private static final double GAMMA = 0.05;

    /** Predicts, learns the target, and returns the prediction. */
    private interface Paper {
        double step(double[] x, double target);
    }

    /** The amygdala and the cortex, with the inputs expanded as each model has it. */
    private static final class Brain implements Paper {
        private final String model;
        private final double[] v = new double[7];
        private final double[] w = new double[7];

        Brain(String model) {
            this.model = model;
        }

        @Override
        public double step(double[] x, double target) {
            double[] fuzzy = Reference.triangles(3).of(x);
            double[] a = Arrays.copyOf(model.equals("enf-adbel") ? fuzzy : x, 7);
            double[] o = Arrays.copyOf(model.equals("adbel") ? x : fuzzy, 7);
            double sensory = Reference.dot(v, a);
            a[6] = Math.max(x[0], x[1]);
            double ea = Reference.dot(v, a);
            double eo = Reference.dot(w, o);
            double y = model.equals("nfcbel") ? 1 / (1 + Math.exp(eo - ea)) : ea - eo;
            double adbelReward = target != 0 ? Math.max(sensory - target, 0) - eo : Math.max(sensory - eo, 0);
            for (int j = 0; j < 7; j++) {
                v[j] = (1 - GAMMA) * v[j] + ALPHA * Math.max(target - ea, 0) * a[j];
                w[j] += BETA * (model.equals("adbel") ? adbelReward : y - target) * o[j];
            }
            return y;
        }
    }

    private static void assertFollows(Learner learner, Paper paper, long seed) {
        Random random = new Random(seed);
        float[] predicted = new float[1];
        for (int k = 0; k < 500; k++) {
            float[] x = {random.nextFloat(), random.nextFloat()};
            float target = k % 10 == 0 ? 0 : x[0] * x[1];
            learner.predict(x, predicted);
            learner.learn(new float[] {target});
            assertThat((double) predicted[0]).isCloseTo(paper.step(Reference.widened(x), target), within(1e-5));
        }
    }

    @Property(seed = "1", tries = 10)
    void theAdbelFamilyFollowsItsEquations(@ForAll long seed) {
        assertFollows(Learners.adbel(2, 0.3f, 0.2f, 0.05f), new Brain("adbel"), seed);
        assertFollows(Learners.nfAdbel(2, 0.3f, 0.2f, 0.05f), new Brain("nf-adbel"), seed);
        assertFollows(Learners.enfAdbel(2, 0.3f, 0.2f, 0.05f), new Brain("enf-adbel"), seed);
    }

    @Property(seed = "1", tries = 10)
    void onlyTheNearestUnitOfNfcbelPredictsAndLearns(@ForAll long seed) {
        List<Brain> units = List.of(new Brain("nfcbel"), new Brain("nfcbel"));
        Learner learner = Learners.nfcbel(Centres.at(2, 0.25f, 0.5f, 0.75f, 0.5f), 0.3f, 0.2f, 0.05f);
        assertFollows(learner, (x, target) -> units.get(x[0] < 0.5 ? 0 : 1).step(x, target), seed);
    }

    @Test
    void competingCentresFindTheClusters() {
        Learner learner = Learners.nfcbel(1, 2, 0.1f, 0.3f, 0);
        Random random = new Random(1);
        for (int k = 0; k < 5000; k++) {
            learner.predict(
                    new float[] {(k < 10 || random.nextBoolean() ? 0.1f : 0.7f) + 0.1f * random.nextFloat()},
                    new float[1]);
            learner.learn(new float[] {0.5f});
        }
        ByteBuffer saved = ByteBuffer.allocate(1024);
        learner.exchange(State.savingTo(saved));
        float[] centres = {saved.getFloat(4), saved.getFloat(8)};
        Arrays.sort(centres);
        assertThat(centres).containsExactly(new float[] {0.15f, 0.75f}, within(0.02f));
    }

    @Property(seed = "1", tries = 10)
    void anfisFollowsItsEquations(@ForAll long seed) {
        float[] bells = {0.5f, 2, 0, 0.4f, 1.5f, 0.9f, 0.3f, 3, 0.1f, 0.6f, 2, 1};
        float[] p = {1, 2, 3, -1, 0.5f, 0, 0.2f, 0.1f, -2, 1, -1, 1};
        assertFollows(
                Learners.anfis(2, bells, p, Rule.gradient(0)),
                (x, target) -> {
                    IntToDoubleFunction bell = k -> 1
                            / (1
                                    + Math.pow(
                                            Math.abs((x[k / 2] - bells[3 * k + 2]) / bells[3 * k]),
                                            2 * bells[3 * k + 1]));
                    double[] strengths = IntStream.range(0, 4)
                            .mapToDouble(r -> bell.applyAsDouble(r % 2) * bell.applyAsDouble(2 + r / 2))
                            .toArray();
                    double[] rules = IntStream.range(0, 4)
                            .mapToDouble(r -> p[3 * r] * x[0] + p[3 * r + 1] * x[1] + p[3 * r + 2])
                            .toArray();
                    return Reference.dot(strengths, rules)
                            / Arrays.stream(strengths).sum();
                },
                seed);
    }

    @Property(seed = "1", tries = 10)
    void theMultiplicativeNeuronFollowsItsEquation(@ForAll long seed) {
        assertFollows(
                Learners.multiplicativeNeuron(2, -1, -3, 0.5f),
                (x, target) -> 1 / (1 + Math.exp(-(2 * x[0] - 1) * (0.5 - 3 * x[1]))),
                seed);
    }
}
