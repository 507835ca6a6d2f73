package limbic.firmware.learn.linear;

/** The products x xᵀ and x y of one example. The mean and the median both learn from them. */
public final class OuterProduct {
    private final int size;
    private final double[] products;

    private final double[] factors;

    public OuterProduct(int size) {
        this.size = size;
        products = new double[cells(size)];
        factors = new double[size + 1];
    }

    static int row(int row) {
        return row * (row + 1) / 2;
    }

    static int cells(int size) {
        return size * (size + 3) / 2;
    }

    /** The lower triangle of x xᵀ, row after row, and then x y as one more row. */
    double[] products() {
        return products;
    }

    public void set(float[] x, float y) {
        for (int i = 0; i <= size; i++) {
            double factor = i < size ? x[i] : y;
            factors[i] = factor;
            for (int j = 0, row = row(i), end = Math.min(i + 1, size); j < end; j++) {
                products[row + j] = factor * factors[j];
            }
        }
    }
}
