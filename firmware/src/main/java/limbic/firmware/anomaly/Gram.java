package limbic.firmware.anomaly;

import java.util.Arrays;
import limbic.firmware.learn.State;

/**
 * The sums Σ f fᵀ of the features, whose last is 1. Like a {@link Norm}, it believes a block only once the next has
 * passed without an alarm too.
 */
final class Gram {
    /** Sixteen times the time to learn. */
    private static final double MEMORY_BLOCKS = 256;

    /** Keeps a sum that is only ever forgotten from becoming a slow denormal number. */
    private static final double TRICKLE = 1e-30;

    private final int size;
    private final double[] believed;
    private final double[] onProbation;
    private final double[] filling;

    Gram(int size) {
        this.size = size;
        believed = new double[cell(size, 0)];
        onProbation = believed.clone();
        filling = believed.clone();
    }

    /** Rows end at the diagonal. */
    private static int cell(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    void add(double[] features) {
        for (int i = 0, row = 0; i < size; i++, row += i) {
            double feature = features[i];
            for (int j = 0; j <= i; j++) {
                filling[row + j] += feature * features[j];
            }
        }
    }

    void endBlock(boolean trusted) {
        for (int cell = 0; cell < believed.length; cell++) {
            believed[cell] +=
                    onProbation[cell] + (trusted ? filling[cell] : 0) - believed[cell] / MEMORY_BLOCKS + TRICKLE;
            onProbation[cell] = trusted ? 0 : filling[cell];
            filling[cell] = 0;
        }
    }

    double count() {
        return believed[believed.length - 1];
    }

    double mean(int feature) {
        return believed[cell(size - 1, feature)] / count();
    }

    /** {@code j} is at most {@code i}. */
    double covariance(int i, int j) {
        return believed[cell(i, j)] / count() - mean(i) * mean(j);
    }

    void dropUnlearned() {
        Arrays.fill(filling, 0);
        Arrays.fill(onProbation, 0);
    }

    void forget() {
        dropUnlearned();
        Arrays.fill(believed, 0);
    }

    void exchange(State state) {
        state.exchange(believed);
        state.exchange(onProbation);
        state.exchange(filling);
    }
}
