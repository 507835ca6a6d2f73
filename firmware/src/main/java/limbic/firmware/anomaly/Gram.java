package limbic.firmware.anomaly;

import java.util.Arrays;
import java.util.stream.IntStream;
import limbic.firmware.learn.State;

/**
 * The sums Σ f fᵀ of the features, whose last is 1. Like a {@link NormalRange}, it believes a block only once the next
 * has passed without an alarm too.
 */
final class Gram {
    /** Sixteen times the time to learn. */
    private static final double MEMORY_BLOCKS = 256;

    /** Keeps a sum that is only ever forgotten from becoming a slow denormal number. */
    private static final double TRICKLE = 1e-30;

    /** Rows end at the diagonal. Each is an array of its own, so that C2 vectorises the sums. */
    private final double[][] believed;

    private final double[][] onProbation;
    private final double[][] filling;

    /** The last row, whose other factor is 1. */
    private final double[] sums;

    Gram(int size) {
        believed = triangle(size);
        onProbation = triangle(size);
        filling = triangle(size);
        sums = believed[size - 1];
    }

    private static double[][] triangle(int size) {
        return IntStream.rangeClosed(1, size).mapToObj(double[]::new).toArray(double[][]::new);
    }

    void add(double[] features) {
        for (int i = 0; i < filling.length; i++) {
            double[] row = filling[i];
            double feature = features[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += feature * features[j];
            }
        }
    }

    void endBlock(boolean trusted) {
        for (int i = 0; i < believed.length; i++) {
            for (int j = 0; j <= i; j++) {
                believed[i][j] +=
                        onProbation[i][j] + (trusted ? filling[i][j] : 0) - believed[i][j] / MEMORY_BLOCKS + TRICKLE;
                onProbation[i][j] = trusted ? 0 : filling[i][j];
            }
        }
        clear(filling);
    }

    double count() {
        return sums[sums.length - 1];
    }

    double mean(int feature) {
        return sums[feature] / count();
    }

    /** {@code j} is at most {@code i}. */
    double covariance(int i, int j) {
        return believed[i][j] / count() - mean(i) * mean(j);
    }

    void dropUnlearned() {
        clear(filling);
        clear(onProbation);
    }

    void forget() {
        dropUnlearned();
        clear(believed);
    }

    private static void clear(double[][] rows) {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    void exchange(State state) {
        exchange(state, believed);
        exchange(state, onProbation);
        exchange(state, filling);
    }

    private static void exchange(State state, double[][] rows) {
        for (double[] row : rows) {
            state.exchange(row);
        }
    }
}
