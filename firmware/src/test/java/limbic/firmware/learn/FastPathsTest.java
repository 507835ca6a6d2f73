package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The tuned forms against the plain ones, at every size that takes a different path. */
class FastPathsTest {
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
