package limbic.tools.fit;

/** Ridge regression in double precision: (ΦᵀΦ + ridge I) w = Φᵀy, by Cholesky's method. */
final class NormalEquations {
    private final double[][] lower;
    private final double[] right;

    NormalEquations(int size, double ridge) {
        lower = new double[size][];
        right = new double[size];
        for (int i = 0; i < size; i++) {
            lower[i] = new double[i + 1];
            lower[i][i] = ridge;
        }
    }

    void add(double[] features, double target) {
        for (int i = 0; i < right.length; i++) {
            double feature = features[i];
            double[] row = lower[i];
            right[i] += feature * target;
            for (int j = 0; j <= i; j++) {
                row[j] += feature * features[j];
            }
        }
    }

    /** Can be called once. */
    double[] solve() {
        double[] w = right;
        for (int i = 0; i < w.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = lower[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(Math.max(rest, 1e-12)) : rest / lower[j][j];
                w[i] = i == j ? w[i] / lower[i][i] : w[i] - lower[i][j] * w[j];
            }
        }
        for (int i = w.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < w.length; k++) {
                w[i] -= lower[k][i] * w[k];
            }
            w[i] /= lower[i][i];
        }
        return w;
    }
}
