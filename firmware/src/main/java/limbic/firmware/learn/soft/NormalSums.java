package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.linear.Cholesky;

/**
 * A = Σ φ φᵀ and b = Σ φ y of one target, for a fit that never forgets and for one that does.
 *
 * <p>The sums are doubles, because the features are nearly collinear, and a float's rounding leaves A indefinite. Each
 * row of A ends at its diagonal, and b is one more row.
 */
final class NormalSums {
    static final int MEMORIES = 2;

    /** Tuned, for a model that leaves as much unexplained as {@link #USUAL_NOISE}. */
    private static final double LINEAR_RIDGE = 1;

    private static final double COPY_RIDGE = 3;
    private static final double FUZZY_RIDGE = 2;
    private static final double USUAL_NOISE = 0.3;

    /** As a share of the weight of all examples. It keeps the weights small enough for floats. */
    private static final double LEAST_RIDGE = 1e-6;

    /** Beyond this weight, further examples are taken to repeat earlier ones, and the ridge grows with them. */
    private static final double DISTINCT = 3000;

    /** The weight with which all that is known enters the short memory, so that it has an answer everywhere. */
    private static final double BACKGROUND = 50;

    private final Sizes sizes;
    private final double[] dense;
    private final double[][] lasting;

    /** The short memory is what is left without these, so that an example is added only once. */
    private final double[][] forgotten;

    private double weight;

    NormalSums(Sizes sizes) {
        this.sizes = sizes;
        dense = new double[sizes.features];
        lasting = new double[sizes.features + 1][];
        forgotten = new double[lasting.length][];
        Arrays.setAll(lasting, row -> new double[Math.min(row + 1, sizes.features)]);
        Arrays.setAll(forgotten, row -> new double[lasting[row].length]);
    }

    int rows() {
        return lasting.length;
    }

    /** Like those that follow, it returns its cost. */
    int add(SparseFeatures phi, double y, double times) {
        Arrays.fill(dense, 0);
        for (int k = 0; k < phi.count; k++) {
            dense[phi.places[k]] = phi.values[k];
        }
        for (int k = 0; k < phi.count; k++) {
            addDense(lasting[phi.places[k]], times * phi.values[k]);
        }
        addDense(lasting[sizes.features], times * y);
        return phi.count * sizes.features / 2;
    }

    private void addDense(double[] row, double factor) {
        double[] phi = dense;
        for (int j = 0; j < row.length; j++) {
            row[j] += factor * phi[j];
        }
    }

    int clear(int row) {
        Arrays.fill(lasting[row], 0);
        Arrays.fill(forgotten[row], 0);
        return lasting[row].length;
    }

    /** The short memory keeps only this share of a row. */
    int fade(int row, double kept) {
        double[] all = lasting[row];
        double[] lost = forgotten[row];
        for (int j = 0; j < all.length; j++) {
            lost[j] = all[j] - kept * (all[j] - lost[j]);
        }
        return all.length;
    }

    /**
     * Gives the solver a row of one memory's equations. {@code noise} is the share of the variance left unexplained.
     */
    int load(int row, int memory, double noise, Cholesky solver) {
        double[] all = lasting[row];
        double[] lost = forgotten[row];
        double[] equation = solver.row(row);
        double ofAll = 1 + memory * BACKGROUND / Math.max(BACKGROUND, lasting[0][0]);
        for (int j = 0; j < all.length; j++) {
            equation[j] = ofAll * all[j] - memory * lost[j];
        }
        if (row == 0) {
            weight = equation[0];
        } else if (row < sizes.features) {
            equation[row] += ridge(row) * noise / USUAL_NOISE * Math.max(1, weight / DISTINCT) + leastPivot();
        }
        return all.length;
    }

    /** Of the equations that were loaded last. Only rounding could make a pivot smaller. */
    double leastPivot() {
        return LEAST_RIDGE * weight;
    }

    /** The linear weights are cheap, so that they take the slope, and carry it beyond the triangles. */
    private double ridge(int feature) {
        return feature >= sizes.firstCurve
                ? FUZZY_RIDGE
                : feature >= sizes.firstLinear + sizes.inputs ? COPY_RIDGE : LINEAR_RIDGE;
    }
}
