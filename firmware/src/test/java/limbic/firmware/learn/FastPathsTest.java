package limbic.firmware.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The tuned forms against the plain ones, at every size that takes a different path. */
class FastPathsTest {
    @Property(seed = "1", tries = 100)
    void aDotProductIsRightAtEveryLength(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 400) int size,
            @ForAll @IntRange(min = 1, max = 4) int rows) {
        Random random = new Random(seed);
        Features features = Features.dense(size);
        float[][] weights = new float[rows][size];
        for (int round = 0; round < 2; round++) {
            for (int k = 0; k < size; k++) {
                features.values[k] = random.nextFloat();
                for (float[] row : weights) {
                    row[k] = random.nextFloat() - 0.5f;
                }
            }
            double[] values = Reference.widened(features.values);
            for (int p = 0; p < rows; p++) {
                assertThat((double) features.dot(weights, p))
                        .isCloseTo(Reference.dot(values, Reference.widened(weights[p])), within(1e-5));
            }
            assertThat(features.squaredNorm() / Reference.dot(values, values)).isCloseTo(1, within(1e-6));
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
        assertThat(IntStream.of(features.storedOrder)
                        .mapToDouble(place -> features.values[place])
                        .toArray())
                .containsExactly(Reference.amhnfs(centres, gaussians).of(Reference.widened(x)), within(1e-5));
    }
}
