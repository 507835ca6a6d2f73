package limbic.firmware.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The papers' equations as printed: dense, in double precision, and sharing no code with the learners. */
final class Reference {
    private Reference() {}

    interface Expansion {
        double[] of(double[] x);
    }

    interface Correction {
        /** The vector that, times the error, is added to the weights. */
        double[] gain(double[] phi);
    }

    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    static double[] times(double[] a, double factor) {
        return Arrays.stream(a).map(value -> value * factor).toArray();
    }

    static double[] widened(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    static Expansion triangles(int count) {
        return x -> IntStream.range(0, x.length * count)
                .mapToDouble(k -> Math.max(0, 1 - Math.abs(x[k / count] * (count - 1) - k % count)))
                .toArray();
    }

    static double gaussian(double x, double centre, double sigma) {
        return Math.exp(-(x - centre) * (x - centre) / (2 * sigma * sigma));
    }

    /** Eq. 2: a product of one Gaussian an input. */
    static Expansion radial(Centres centres) {
        float[] c = centres.coordinates();
        return x -> IntStream.range(0, c.length / x.length)
                .mapToDouble(l -> IntStream.range(0, x.length)
                        .mapToDouble(i -> gaussian(x[i], c[l * x.length + i], centres.width()))
                        .reduce(1, (a, b) -> a * b))
                .toArray();
    }

    /** Eq. 13. */
    static Expansion amhnfs(Centres centres, int g) {
        return x -> {
            double[] units = radial(centres).of(x);
            double sum = Arrays.stream(units).sum();
            return IntStream.range(0, units.length * g)
                    .mapToDouble(k -> gaussian(units[k / g], k % g / (g - 1.0), 1 / (g - 1.0)) / sum)
                    .toArray();
        };
    }

    static Correction gradient(double rate) {
        return phi -> times(phi, rate);
    }

    static Correction kaczmarz() {
        return phi -> times(phi, 1 / dot(phi, phi));
    }

    static Correction tracking(double alpha) {
        double[] r = {0};
        return phi -> {
            r[0] = alpha * r[0] + dot(phi, phi);
            return times(phi, 1 / r[0]);
        };
    }

    static Correction leastSquares(double alpha, double variance) {
        List<double[]> p = new ArrayList<>();
        return phi -> {
            while (p.size() < phi.length) {
                p.add(IntStream.range(0, phi.length)
                        .mapToDouble(j -> j == p.size() ? variance : 0)
                        .toArray());
            }
            double[] pPhi = p.stream().mapToDouble(row -> dot(row, phi)).toArray();
            double[] gain = times(pPhi, 1 / (alpha + dot(phi, pPhi)));
            for (int i = 0; i < phi.length; i++) {
                for (int j = 0; j < phi.length; j++) {
                    p.get(i)[j] = (p.get(i)[j] - gain[i] * pPhi[j]) / alpha;
                }
            }
            return gain;
        };
    }

    /** The largest difference between a learner's predictions and those of ŷ = Wφ, over a noisy smooth map. */
    static double largestDifference(Learner learner, Expansion expansion, Correction correction, long seed) {
        Random random = new Random(seed);
        double[][] weights = new double[2][expansion.of(new double[3]).length];
        float[] predicted = new float[2];
        double largest = 0;
        for (int k = 0; k < 400; k++) {
            float[] x = {random.nextFloat(), random.nextFloat(), random.nextFloat()};
            float[] y = {x[0] * x[1] + 0.02f * random.nextFloat(), (float) Math.sin(3 * x[2])};
            learner.predict(x, predicted);
            learner.learn(y);
            double[] phi = expansion.of(widened(x));
            double[] gain = correction.gain(phi);
            for (int p = 0; p < 2; p++) {
                double expected = dot(weights[p], phi);
                largest = Math.max(largest, Math.abs(expected - predicted[p]));
                for (int j = 0; j < phi.length; j++) {
                    weights[p][j] += (y[p] - expected) * gain[j];
                }
            }
        }
        return largest;
    }
}
