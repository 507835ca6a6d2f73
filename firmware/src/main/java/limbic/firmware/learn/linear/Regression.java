package limbic.firmware.learn.linear;

/**
 * Weighted least squares with forgetting, drawn toward a prior: (A + ridge I) w = b + ridge × prior.
 *
 * <p>It keeps the sums A = Σ x xᵀ and b = Σ x y, and solves them now and then. Unlike an inverse that is updated, sums
 * of bounded terms cannot drift or blow up, however long the input stays still. They are doubles because neighbouring
 * lags are nearly collinear.
 */
public final class Regression {
    /** Added to every sum, so that one that is only ever forgotten does not become a slow denormal number. */
    private static final double TRICKLE = 1e-30;

    private final double kept;
    private final float[] weights;

    /** Laid out like {@link OuterProduct#products}. */
    private final double[] sums;

    public Regression(int size, float memorySteps) {
        kept = 1 - 1.0 / memorySteps;
        weights = new float[size];
        sums = new double[OuterProduct.cells(size)];
    }

    public float[] weights() {
        return weights;
    }

    public void add(OuterProduct product, double importance) {
        double[] products = product.products();
        double[] totals = sums;
        for (int cell = 0; cell < totals.length; cell++) {
            totals[cell] = kept * totals[cell] + importance * products[cell] + TRICKLE;
        }
    }

    /** The prior is {@code priorShare × prior}. */
    public void solve(double ridge, float[] prior, float priorShare, Cholesky solver) {
        solver.solve(sums, ridge, prior, priorShare, weights);
    }

    /** Takes over from one with other features, as if those that it lacked had always been zero. */
    public void adopt(Regression old, int[] places) {
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j <= i; j++) {
                sums[OuterProduct.row(i) + j] = old.sums[OuterProduct.row(places[i]) + places[j]];
            }
            sums[OuterProduct.row(weights.length) + i] = old.sums[OuterProduct.row(old.weights.length) + places[i]];
        }
    }

    /** With the {@link #weights}, all that it has learned. */
    public double[] sums() {
        return sums;
    }
}
