package limbic.firmware.learn.linear;

import java.util.stream.IntStream;

/** The products x xᵀ and x y of one example. The mean and the median both learn from them. */
public final class OuterProduct {
    private final int size;
    private final double[] products;

    /** x, and then y, which is repeated to fill a block of four rows. */
    private final double[] factors;

    /** Where each row starts. Past the end, the last row stands in. */
    private final int[] rows;

    public OuterProduct(int size) {
        this.size = size;
        products = new double[cells(size)];
        factors = new double[size + 4];
        rows = IntStream.range(0, factors.length)
                .map(row -> Math.min(row, size))
                .map(OuterProduct::row)
                .toArray();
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

    /** Four rows to a pass, from the right: where a short row runs into the next, that one then writes over it. */
    public void set(float[] x, float y) {
        double[] v = factors;
        double[] cells = products;
        for (int i = 0; i < v.length; i++) {
            v[i] = i < size ? x[i] : y;
        }
        for (int i = 0; i <= size; i += 4) {
            int aRow = rows[i];
            int bRow = rows[i + 1];
            int cRow = rows[i + 2];
            int dRow = rows[i + 3];
            double a = v[i];
            double b = v[i + 1];
            double c = v[i + 2];
            double d = v[i + 3];
            for (int j = Math.min(i + 3, size - 1); j >= 0; j--) {
                double column = v[j];
                cells[aRow + j] = a * column;
                cells[bRow + j] = b * column;
                cells[cRow + j] = c * column;
                cells[dRow + j] = d * column;
            }
        }
    }
}
