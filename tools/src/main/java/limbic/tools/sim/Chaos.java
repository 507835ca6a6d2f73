package limbic.tools.sim;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The papers' test signals. Each call of a supplier gives the next value. */
public final class Chaos {
    static final List<String> NAMES = List.of(
            "mackey-glass", "lorenz.x", "lorenz.y", "lorenz.z", "rossler.x", "rossler.y", "rossler.z", "narendra");

    private Chaos() {}

    public static double[] series(String name, int length) {
        return DoubleStream.generate(named(name)).limit(length).toArray();
    }

    static DoubleSupplier named(String name) {
        int axis = name.charAt(name.length() - 1) - 'x';
        if (name.startsWith("lorenz")) {
            return new Flow(Chaos::lorenz, 0.01, axis);
        }
        if (name.startsWith("rossler")) {
            return new Flow(Chaos::rossler, 0.05, axis);
        }
        return name.equals("narendra") ? new Narendra() : new MackeyGlass();
    }

    private static void lorenz(double[] at, double[] slope) {
        slope[0] = 10 * (at[1] - at[0]);
        slope[1] = at[0] * (28 - at[2]) - at[1];
        slope[2] = at[0] * at[1] - 8.0 / 3 * at[2];
    }

    private static void rossler(double[] at, double[] slope) {
        slope[0] = -at[1] - at[2];
        slope[1] = at[0] + 0.15 * at[1];
        slope[2] = 0.2 + at[2] * (at[0] - 10);
    }

    /** A system of three equations from (1, 1, 1), by the classic Runge-Kutta method. */
    private static final class Flow implements DoubleSupplier {
        private static final double[] REACHES = {0, 0.5, 0.5, 1};
        private static final double[] SHARES = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};

        private final BiConsumer<double[], double[]> equations;
        private final double step;
        private final int axis;
        private final double[] state = {1, 1, 1};
        private final double[] start = new double[3];
        private final double[] probe = new double[3];
        private final double[] slope = new double[3];

        Flow(BiConsumer<double[], double[]> equations, double step, int axis) {
            this.equations = equations;
            this.step = step;
            this.axis = axis;
        }

        @Override
        public double getAsDouble() {
            System.arraycopy(state, 0, start, 0, 3);
            for (int stage = 0; stage < 4; stage++) {
                for (int i = 0; i < 3; i++) {
                    probe[i] = start[i] + REACHES[stage] * step * slope[i];
                }
                equations.accept(probe, slope);
                for (int i = 0; i < 3; i++) {
                    state[i] += SHARES[stage] * step * slope[i];
                }
            }
            return start[axis];
        }
    }

    /** dx/dt = 0.2 x(t − 17) / (1 + x(t − 17)¹⁰) − 0.1 x, from x(0) = 1.2 and zero before, by Heun's method. */
    private static final class MackeyGlass implements DoubleSupplier {
        private static final int STEPS_A_SAMPLE = 20;
        private static final double STEP = 1.0 / STEPS_A_SAMPLE;

        private final double[] past = new double[17 * STEPS_A_SAMPLE];
        private double x = 1.2;
        private int oldest;

        @Override
        public double getAsDouble() {
            double sample = x;
            for (int i = 0; i < STEPS_A_SAMPLE; i++) {
                int next = (oldest + 1) % past.length;
                double early = slope(x, past[oldest]);
                double late = slope(x + STEP * early, past[next]);
                past[oldest] = x;
                oldest = next;
                x += STEP * (early + late) / 2;
            }
            return sample;
        }

        private static double slope(double now, double delayed) {
            return 0.2 * delayed / (1 + Math.pow(delayed, 10)) - 0.1 * now;
        }
    }

    /** y(t + 1) = y / (1 + y²) + f(t), from y(1) = 0.5. Milad et al. (2017), eq. 25. */
    private static final class Narendra implements DoubleSupplier {
        private double y = 0.5;
        private long t;

        @Override
        public double getAsDouble() {
            double sample = y;
            t++;
            double slow = Math.sin(Math.PI * t / 250);
            y = y / (1 + y * y) + (t <= 500 ? slow * slow * slow : 0.8 * slow + 0.2 * Math.sin(Math.PI * t / 25));
            return sample;
        }
    }
}
