package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The tuned forms against the plain ones, at every size that takes a different path. */
class FastPathsTest {
    private static final float[] AWKWARD = {
        Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, -3, 0, 0.5f, 1, 40
    };

    private static float sometimesAwkward(Random random) {
        return random.nextInt(20) == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextFloat();
    }

    private static Learner restored(Learner from, Learner into) {
        ByteBuffer saved = ByteBuffer.allocate(1024);
        from.exchange(State.savingTo(saved));
        into.exchange(State.restoringFrom(saved.flip()));
        assertThat(saved.hasRemaining()).isFalse();
        return into;
    }

    private static Learner plainNeuron(int inputs) {
        return new Guarded(inputs, 1, new LinearLearner(new Triangles(inputs, 3), 1, Rule.gradient(0.05f)));
    }

    @Property(seed = "1", tries = 30)
    void theGradientNeuronIsThePlainOneAndEachOpensTheOthersState(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int inputs) {
        Random random = new Random(seed);
        Learner plain = plainNeuron(inputs);
        Learner tuned = Learners.neoFuzzy(inputs, 1, 3, Rule.gradient(0.05f));
        assertThat(tuned).isInstanceOf(GradientNeuron.class);
        float[] x = new float[inputs];
        float[] expected = new float[1];
        float[] predicted = new float[1];
        for (int k = 0; k < 500; k++) {
            if (k % 100 == 50) {
                Learner before = plain;
                plain = restored(tuned, plainNeuron(inputs));
                tuned = restored(before, new GradientNeuron(inputs, 0.05f));
            }
            for (int i = 0; i < inputs; i++) {
                x[i] = k % 100 == 50 ? Float.NaN : sometimesAwkward(random);
            }
            plain.predict(x, expected);
            tuned.predict(x, predicted);
            assertThat(predicted[0]).isCloseTo(expected[0], within(1e-5f));
            float[] target = {sometimesAwkward(random)};
            plain.learn(target);
            tuned.learn(target);
        }
    }

    @Property(seed = "1", tries = 100)
    void aDotProductIsRightAtEveryLength(@ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int size) {
        Random random = new Random(seed);
        Features features = Features.dense(size);
        float[] weights = new float[size];
        for (int round = 0; round < 2; round++) {
            for (int k = 0; k < size; k++) {
                features.values[k] = random.nextFloat();
                weights[k] = random.nextFloat() - 0.5f;
            }
            assertThat((double) features.dot(weights))
                    .isCloseTo(
                            Reference.dot(Reference.widened(features.values), Reference.widened(weights)),
                            within(1e-5));
        }
    }

    @Property(seed = "1", tries = 60)
    void amhnfsHasTheFeaturesOfItsEquationsAtEverySize(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 14) int inputs,
            @ForAll @IntRange(min = 3, max = 30) int units,
            @ForAll @IntRange(min = 2, max = 64) int gaussians) {
        Random random = new Random(seed);
        float[] x = new float[inputs];
        for (int i = 0; i < inputs; i++) {
            x[i] = random.nextFloat();
        }
        Centres centres = Centres.spread(inputs, units);
        Basis basis = new GaussianAmhnfs(centres, gaussians);
        Features features = basis.newFeatures();
        basis.expand(x, features);
        assertThat(Reference.widened(features.values))
                .containsExactly(Reference.amhnfs(centres, gaussians).of(Reference.widened(x)), within(1e-5));
    }
}
