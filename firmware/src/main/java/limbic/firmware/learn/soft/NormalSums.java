package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.linear.Cholesky;

/**
 * A = Σ φ φᵀ and b = Σ φ y of one target, for a fit that never forgets and for one that does.
 *
 * <p>Examples gather in a batch of floats, which is quick. The totals are doubles, because delayed copies are nearly
 * collinear. Each row of A ends at its diagonal, and b is one more row.
 */
final class NormalSums {
    static final int MEMORIES = 2;

    /** Tuned, for a model that leaves as much unexplained as {@link #USUAL_NOISE}. */
    private static final double LINEAR_RIDGE = 1;

    private static final double COPY_RIDGE = 3;
    private static final double FUZZY_RIDGE = 2;
    private static final double USUAL_NOISE = 0.3;

    /** Rounding in the batch needs this much, as a share of the weight of all examples. */
    private static final double LEAST_RIDGE = 1e-6;

    /** Beyond this weight, further examples are taken to repeat earlier ones, and the ridge grows with them. */
    private static final double DISTINCT = 3000;

    /** The weight with which all that is known enters the short memory, so that it has an answer everywhere. */
    private static final double BACKGROUND = 50;

    private final Sizes sizes;
    private final float[] dense;
    private final float[][] batch;
    private final double[][] lasting;
    private final double[][] recent;

    NormalSums(Sizes sizes) {
        this.sizes = sizes;
        dense = new float[sizes.features];
        batch = new float[sizes.features + 1][];
        lasting = new double[batch.length][];
        recent = new double[batch.length][];
        Arrays.setAll(batch, row -> new float[Math.min(row + 1, sizes.features)]);
        Arrays.setAll(lasting, row -> new double[batch[row].length]);
        Arrays.setAll(recent, row -> new double[batch[row].length]);
    }

    int rows() {
        return batch.length;
    }

    /** Like those that follow, it returns its cost. */
    int add(SparseFeatures phi, float y, float weight) {
        Arrays.fill(dense, 0);
        for (int k = 0; k < phi.count; k++) {
            dense[phi.places[k]] = phi.values[k];
        }
        for (int k = 0; k < phi.count; k++) {
            addDense(batch[phi.places[k]], weight * phi.values[k]);
        }
        addDense(batch[sizes.features], weight * y);
        return phi.count * sizes.features / 2;
    }

    private void addDense(float[] row, float factor) {
        float[] phi = dense;
        for (int j = 0; j < row.length; j++) {
            row[j] += factor * phi[j];
        }
    }

    int clear(int row) {
        Arrays.fill(batch[row], 0);
        Arrays.fill(lasting[row], 0);
        Arrays.fill(recent[row], 0);
        return batch[row].length;
    }

    /** Moves a row of the batch to the totals, with a factor for each. The short memory keeps a share of its own. */
    int total(int row, double toLasting, double toRecent, double kept) {
        float[] from = batch[row];
        double[] all = lasting[row];
        double[] lately = recent[row];
        for (int j = 0; j < from.length; j++) {
            all[j] += toLasting * from[j];
            lately[j] = kept * lately[j] + toRecent * from[j];
        }
        Arrays.fill(from, 0);
        return 2 * from.length;
    }

    /**
     * Gives the solver a row of one memory's equations. {@code noise} is the share of the variance left unexplained.
     */
    int load(int row, int memory, double noise, Cholesky solver) {
        double[] all = lasting[row];
        double[] lately = recent[row];
        double[] equation = solver.row(row);
        double ofAll = memory == 0 ? 1 : BACKGROUND / Math.max(BACKGROUND, lasting[0][0]);
        for (int j = 0; j < all.length; j++) {
            equation[j] = ofAll * all[j] + memory * lately[j];
        }
        if (row > 0 && row < sizes.features) {
            double weight = solver.row(0)[0];
            equation[row] += ridge(row) * noise / USUAL_NOISE * Math.max(1, weight / DISTINCT) + LEAST_RIDGE * weight;
        }
        return all.length;
    }

    /** The linear weights are cheap, so that they take the slope, and carry it beyond the triangles. */
    private double ridge(int feature) {
        return feature >= sizes.firstCurve
                ? FUZZY_RIDGE
                : feature >= sizes.firstLinear + sizes.inputs ? COPY_RIDGE : LINEAR_RIDGE;
    }
}
