package limbic.firmware.learn.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RegressionTest {
    @Property(seed = "1", tries = 100)
    void theWeightsSolveTheNormalEquationsAtEverySize(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 41) int size) {
        Random random = new Random(seed);
        Regression regression = new Regression(size, 50);
        OuterProduct product = new OuterProduct(size);
        Cholesky solver = new Cholesky(size);
        float[] prior = randomVector(random, size);
        double[][] sums = new double[size][size + 1];
        for (int k = 0; k < 30; k++) {
            float[] row = randomVector(random, size + 1);
            float importance = random.nextFloat();
            product.set(Arrays.copyOf(row, size), row[size]);
            regression.add(product, importance);
            regression.solve(0.5, prior, 0.8f, solver);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= size; j++) {
                    sums[i][j] = 0.98 * sums[i][j] + (double) importance * row[i] * row[j];
                }
            }
        }
        float[] weights = regression.weights();
        for (int i = 0; i < size; i++) {
            double[] row = sums[i];
            double left = IntStream.range(0, size)
                            .mapToDouble(j -> row[j] * weights[j])
                            .sum()
                    + 0.5 * weights[i];
            assertThat(left).isCloseTo(row[size] + 0.5 * 0.8 * prior[i], within(1e-4));
        }
    }

    private static float[] randomVector(Random random, int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
