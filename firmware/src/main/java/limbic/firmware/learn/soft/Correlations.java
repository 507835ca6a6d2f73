package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.State;

/**
 * How the inputs go together, in deviations. Goodnight's sweep operator (1979) turns the matrix, one input at a time,
 * into the regression of the missing inputs on those that are given, and back.
 */
final class Correlations {
    /** Added to each variance, so that two equal inputs can both be given. */
    private static final double NOISE = 1e-3;

    private final double[][] cells;
    private final boolean[] given;
    private double weight;

    /** The greatest squared Mahalanobis distance of an example. */
    private double reach = 1;

    Correlations(int inputs) {
        cells = new double[inputs][inputs];
        given = new boolean[inputs];
    }

    void clear() {
        for (double[] row : cells) {
            Arrays.fill(row, 0);
        }
        Arrays.fill(given, false);
        weight = 0;
        reach = 1;
    }

    void add(float[] z, double itsWeight) {
        weight += itsWeight;
        for (int i = 0; i < cells.length; i++) {
            double[] row = cells[i];
            double factor = itsWeight * z[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += factor * z[j];
            }
        }
    }

    /** After the last {@link #add}. No input is given yet. */
    void finish() {
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells.length; j++) {
                cells[i][j] = (weight > 0 ? cells[i][j] / weight : 0) + (i == j ? NOISE : 0);
            }
        }
    }

    void setGiven(int input, boolean isGiven) {
        if (given[input] == isGiven) {
            return;
        }
        given[input] = isGiven;
        double[] pivotRow = cells[input];
        double reciprocal = 1 / pivotRow[input];
        for (int i = 0; i < cells.length; i++) {
            double factor = i == input ? 0 : cells[i][input] * reciprocal;
            for (int j = 0; j < cells.length; j++) {
                cells[i][j] -= factor * pivotRow[j];
            }
        }
        for (int j = 0; j < cells.length; j++) {
            pivotRow[j] *= isGiven ? reciprocal : -reciprocal;
            cells[j][input] = pivotRow[j];
        }
        pivotRow[input] = -reciprocal;
    }

    /** Σⱼ cᵢⱼ zⱼ over those that are given. For a missing input, that is what they lead one to expect of it. */
    double expected(int input, float[] z) {
        double sum = 0;
        for (int j = 0; j < cells.length; j++) {
            sum += given[j] ? cells[input][j] * z[j] : 0;
        }
        return sum;
    }

    /** Of two missing inputs, around what is expected of them. */
    double covariance(int input, int other) {
        return cells[input][other];
    }

    /** An example lies here. */
    void extendReach(float[] z) {
        reach = Math.max(reach, squaredDistance(z));
    }

    /** The Mahalanobis distance of the given inputs, where 1 is as far as any example lay. */
    double remoteness(float[] z) {
        return Math.sqrt(squaredDistance(z) / reach);
    }

    private double squaredDistance(float[] z) {
        double sum = 0;
        for (int i = 0; i < cells.length; i++) {
            sum -= given[i] ? z[i] * expected(i, z) : 0;
        }
        return Math.max(0, sum);
    }

    void copy(Correlations other) {
        for (int i = 0; i < cells.length; i++) {
            System.arraycopy(other.cells[i], 0, cells[i], 0, cells.length);
            given[i] = other.given[i];
        }
        reach = other.reach;
    }

    void exchange(State state) {
        for (int i = 0; i < cells.length; i++) {
            state.exchange(cells[i]);
            given[i] = state.exchange(given[i]);
        }
        reach = state.exchange(reach);
    }
}
