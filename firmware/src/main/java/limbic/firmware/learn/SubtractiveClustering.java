package limbic.firmware.learn;

import java.util.Arrays;

/**
 * Chiu's method (1994), stopped at a given number of centres. Each point has the potential Σ exp(−4 d² / r²). The
 * highest becomes a centre, and its potential is subtracted from its neighbours' over a wider radius.
 */
final class SubtractiveClustering {
    /** The cost is quadratic, so longer records are thinned evenly. */
    private static final int MOST_POINTS = 2000;

    private static final double RADIUS = 0.5;
    private static final double SUBTRACTION_RADIUS = 1.25 * RADIUS;

    private SubtractiveClustering() {}

    static float[] centres(float[][] samples, int count) {
        float[][] points = new float[Math.min(samples.length, MOST_POINTS)][];
        Arrays.setAll(points, i -> samples[(int) ((long) i * samples.length / points.length)]);
        double[] potentials = new double[points.length];
        Arrays.setAll(
                potentials,
                i -> Arrays.stream(points)
                        .mapToDouble(other -> closeness(points[i], other, RADIUS))
                        .sum());

        int inputs = points[0].length;
        float[] centres = new float[count * inputs];
        for (int l = 0; l < count; l++) {
            int best = 0;
            for (int i = 1; i < points.length; i++) {
                best = potentials[i] > potentials[best] ? i : best;
            }
            System.arraycopy(points[best], 0, centres, l * inputs, inputs);
            double peak = Math.max(potentials[best], 0);
            for (int i = 0; i < points.length; i++) {
                potentials[i] -= peak * closeness(points[i], points[best], SUBTRACTION_RADIUS);
            }
            potentials[best] = Double.NEGATIVE_INFINITY;
        }
        return centres;
    }

    private static double closeness(float[] a, float[] b, double radius) {
        double squared = 0;
        for (int i = 0; i < a.length; i++) {
            squared += (a[i] - b[i]) * (a[i] - b[i]);
        }
        if (!Double.isFinite(squared)) {
            throw new IllegalArgumentException("samples must be finite");
        }
        return Math.exp(-4 * squared / (radius * radius));
    }
}
