package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link Learner} promises, for every one of them. */
class LearnerConformanceTest {
    private static final float[] HOSTILE = {
        0, 1, 0.5f, -1e38f, 1e38f, Float.MIN_VALUE, Float.NaN, Float.POSITIVE_INFINITY
    };

    private final float[] x = new float[3];
    private final float[] y = new float[1];
    private final float[] predicted = new float[1];
    private final Random random = new Random(1);

    record Case(String name, Supplier<Learner> make) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> learners() {
        Map<String, Rule> rules = new TreeMap<>(Map.of(
                "too high a rate",
                Rule.gradient(2),
                "gradient",
                Rule.gradient(0.05f),
                "kaczmarz",
                Rule.kaczmarz(),
                "tracking",
                Rule.tracking(0.9f),
                "least squares",
                Rule.leastSquares(0.99f)));
        Centres narrow = Centres.spread(3, 4).withWidth(0.01f);
        List<Case> cases = new ArrayList<>();
        rules.forEach((name, rule) -> cases.addAll(List.of(
                new Case("nfn, " + name, () -> Learners.neoFuzzy(3, 1, 5, rule)),
                new Case("amhnfs, " + name, () -> Learners.amhnfs(Centres.spread(3, 6), 1, 3, rule)),
                new Case("narrow amhnfs, " + name, () -> Learners.amhnfs(narrow, 1, 3, rule)),
                new Case("triangular amhnfs, " + name, () -> Learners.triangularAmhnfs(narrow, 1, 3, rule)))));
        cases.add(new Case("default nfn", () -> Learners.neoFuzzy(3, 1)));
        cases.add(new Case("default amhnfs", () -> Learners.amhnfs(3, 1)));
        cases.add(new Case("wang-mendel", () -> Learners.wangMendel(narrow, 1, Rule.leastSquares())));
        for (float rate : new float[] {0.3f, 1}) {
            cases.add(new Case("adbel at " + rate, () -> Learners.adbel(3, rate, rate, 0.01f)));
            cases.add(new Case("nf-adbel at " + rate, () -> Learners.nfAdbel(3, rate, rate, 0)));
            cases.add(new Case("enf-adbel at " + rate, () -> Learners.enfAdbel(3, rate, rate, rate)));
            cases.add(new Case("competitive nfcbel at " + rate, () -> Learners.nfcbel(3, 5, rate, rate, 0)));
        }
        cases.add(new Case("nfcbel", () -> Learners.nfcbel(narrow, 0.1f, 0.3f, 1e-4f)));
        float[] steepBells = {1e-3f, 40, 0, 0, 2, 1, 0.5f, 2, 0, 0.5f, 2, 1, 0.5f, 0, 0.3f, 0.5f, 2, 1};
        cases.add(new Case("anfis", () -> Learners.anfis(3, steepBells, new float[0], Rule.leastSquares())));
        cases.add(new Case("smn", () -> Learners.multiplicativeNeuron(3e38f, 3e38f, -3e38f, 1, 1, 0)));
        return cases.stream();
    }

    private void drawSample() {
        for (int i = 0; i < x.length; i++) {
            x[i] = random.nextFloat();
        }
        y[0] = (x[0] + x[1] * x[2]) / 2;
    }

    private float step(Learner learner) {
        learner.predict(x, predicted);
        learner.learn(y);
        return predicted[0];
    }

    private void assertAgreeFromHereOn(Learner one, Learner other) {
        for (int k = 0; k < 300; k++) {
            drawSample();
            assertThat(step(one)).isEqualTo(step(other));
        }
    }

    @ParameterizedTest
    @MethodSource("learners")
    void isDeterministicAndRestoresExactly(Case learner) {
        Learner original = learner.make().get();
        assertAgreeFromHereOn(original, learner.make().get());

        ByteBuffer saved = ByteBuffer.allocate(1 << 16);
        original.exchange(State.savingTo(saved));
        Learner restored = learner.make().get();
        restored.exchange(State.restoringFrom(saved.flip()));
        assertThat(saved.remaining()).isZero();
        assertAgreeFromHereOn(original, restored);
    }

    @ParameterizedTest
    @MethodSource("learners")
    void learnsNothingFromMissingValues(Case learner) {
        Learner disturbed = learner.make().get();
        drawSample();
        y[0] = Float.NaN;
        step(disturbed);
        drawSample();
        x[1] = Float.NEGATIVE_INFINITY;
        assertThat(step(disturbed)).isFinite();
        assertAgreeFromHereOn(disturbed, learner.make().get());
    }

    @ParameterizedTest
    @MethodSource("learners")
    void staysFiniteOnConstantHugeAndMissingInputWithoutAllocating(Case made) {
        Learner learner = made.make().get();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        boolean finite = true;
        for (int k = 0; k < 60_000; k++) {
            before = k == 1000 ? threads.getCurrentThreadAllocatedBytes() : before;
            boolean constantStretch = k > 20_000 && k < 50_000;
            if (!constantStretch) {
                drawSample();
                x[k % 3] = HOSTILE[random.nextInt(HOSTILE.length)];
                y[0] = HOSTILE[random.nextInt(HOSTILE.length)];
            } else {
                Arrays.fill(x, 0.3f);
                y[0] = 0.3f;
            }
            finite &= Float.isFinite(step(learner));
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isZero();
        assertThat(finite).isTrue();
    }
}
