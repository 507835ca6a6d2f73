package limbic.firmware.learn.linear;

import java.util.Arrays;

/** Ridge regression in double precision: (ΦᵀΦ + ridge I) w = Φᵀy, by Cholesky's method. */
public final class NormalEquations {
    private final Cholesky solver;
    private final int size;

    public NormalEquations(int size, double ridge) {
        this.size = size;
        solver = new Cholesky(size);
        for (int i = 0; i < size; i++) {
            solver.row(i)[i] = ridge;
        }
    }

    public void add(double[] features, double target) {
        for (int i = 0; i <= size; i++) {
            double factor = i < size ? features[i] : target;
            double[] row = solver.row(i);
            for (int j = Math.min(i, size - 1); j >= 0; j--) {
                row[j] += factor * features[j];
            }
        }
    }

    /** Can be called once. */
    public double[] solve() {
        return Arrays.copyOf(solver.solveInPlace(1e-12), size);
    }
}
