package limbic.firmware.learn.linear;

import java.util.Arrays;

/** Solves A w = b for a symmetric, positive A, through A = L Lᵀ. */
public final class Cholesky {
    private final int size;

    /** L, with reciprocals on its diagonal, and then b, which becomes L⁻¹ b. Spare rows and a column fill a block. */
    private final double[][] lower;

    public Cholesky(int size) {
        this.size = size;
        lower = new double[size + 4][];
        Arrays.setAll(lower, row -> new double[Math.min(row + 2, size + 1)]);
    }

    /** (A + ridge I) w = b + ridge × priorShare × prior, for the rows of A up to the diagonal, and then b. */
    public void solve(double[] sums, double ridge, float[] prior, float priorShare, float[] weights) {
        for (int i = 0, row = 0; i <= size; i++, row += i) {
            System.arraycopy(sums, row, lower[i], 0, Math.min(i + 1, size));
        }
        double[] b = lower[size];
        for (int j = 0; j < size; j++) {
            lower[j][j] += ridge;
            b[j] += ridge * priorShare * prior[j];
        }
        solveInPlace(ridge);
        for (int i = 0; i < size; i++) {
            weights[i] = (float) b[i];
        }
    }

    /** For the A and b that the rows hold. Returns the row of b, which now holds w. */
    double[] solveInPlace(double leastPivot) {
        for (int j = 0; j < size; j += 2) {
            factorTwoColumns(j, leastPivot);
        }
        substituteBack(size, lower[size]);
        return lower[size];
    }

    /** Once all are factored: the w of the model that has only the first so many features, whose L is part of this. */
    public void solveLeading(int count, double[] weights) {
        System.arraycopy(lower[size], 0, weights, 0, count);
        substituteBack(count, weights);
    }

    private void substituteBack(int count, double[] b) {
        for (int i = count - 1; i >= 0; i--) {
            double[] row = lower[i];
            double weight = b[i] * row[i];
            for (int j = 0; j < i; j++) {
                b[j] -= weight * row[j];
            }
            b[i] = weight;
        }
    }

    /**
     * For a caller that spreads the work: row i of A, to be filled up to the diagonal before any is factored. The row
     * after the last is b.
     */
    public double[] row(int i) {
        return lower[i];
    }

    /** Columns j and j + 1, where j is even and the earlier ones are done. */
    public void factorTwoColumns(int j, double leastPivot) {
        for (int i = j; i <= size; i += 4) {
            subtractEarlierColumns(i, j);
        }
        finishColumns(j, leastPivot);
    }

    /** A column of A⁻¹, once all are factored. */
    public void invertColumn(int column, double[] result) {
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            double rest = i == column ? 1 : 0;
            for (int j = column; j < i; j++) {
                rest -= row[j] * result[j];
            }
            result[i] = rest * row[i];
        }
        for (int i = size - 1; i >= 0; i--) {
            double[] row = lower[i];
            result[i] *= row[i];
            for (int j = 0; j < i; j++) {
                result[j] -= result[i] * row[j];
            }
        }
    }

    /** Aᵢⱼ −= Σₖ Lᵢₖ Lⱼₖ, for four rows and two columns at once: a short loop costs as much to start as to run. */
    private void subtractEarlierColumns(int i, int j) {
        double[] left = lower[j];
        double[] right = lower[j + 1];
        double[] a = lower[i];
        double[] b = lower[i + 1];
        double[] c = lower[i + 2];
        double[] d = lower[i + 3];
        double aLeft = a[j];
        double bLeft = b[j];
        double cLeft = c[j];
        double dLeft = d[j];
        double aRight = a[j + 1];
        double bRight = b[j + 1];
        double cRight = c[j + 1];
        double dRight = d[j + 1];
        for (int k = 0; k < j; k++) {
            aLeft -= a[k] * left[k];
            bLeft -= b[k] * left[k];
            cLeft -= c[k] * left[k];
            dLeft -= d[k] * left[k];
            aRight -= a[k] * right[k];
            bRight -= b[k] * right[k];
            cRight -= c[k] * right[k];
            dRight -= d[k] * right[k];
        }
        a[j] = aLeft;
        b[j] = bLeft;
        c[j] = cLeft;
        d[j] = dLeft;
        a[j + 1] = aRight;
        b[j + 1] = bRight;
        c[j + 1] = cRight;
        d[j + 1] = dRight;
    }

    /** Divides columns j and j + 1 by their pivots, and takes the first out of the second. */
    private void finishColumns(int j, double leastPivot) {
        double[] left = lower[j];
        double[] right = lower[j + 1];
        left[j] = reciprocalRoot(left[j], leastPivot);
        right[j] *= left[j];
        right[j + 1] = reciprocalRoot(right[j + 1] - right[j] * right[j], leastPivot);
        for (int i = j + 2; i <= size; i++) {
            double[] row = lower[i];
            row[j] *= left[j];
            row[j + 1] = (row[j + 1] - row[j] * right[j]) * right[j + 1];
        }
    }

    private static double reciprocalRoot(double pivot, double least) {
        return 1 / Math.sqrt(pivot > least ? pivot : least);
    }
}
