package limbic.tools.benchmark;

import java.util.Random;

/** Made-up readings for work that is timed. They are tabled, so that making them costs next to nothing. */
final class Waves {
    private static final int LENGTH = 1 << 14;
    private static final int SIGNALS_APART = 37;
    private static final float[] VALUES = tabled();

    private Waves() {}

    /** A wave of 24 steps with noise, within [0, 1]. */
    static float at(int signal, long step) {
        return VALUES[(int) (step + SIGNALS_APART * (long) signal) & (LENGTH - 1)];
    }

    static void fill(float[] values, long step) {
        for (int signal = 0; signal < values.length; signal++) {
            values[signal] = at(signal, step);
        }
    }

    private static float[] tabled() {
        Random random = new Random(1);
        float[] values = new float[LENGTH];
        for (int step = 0; step < LENGTH; step++) {
            values[step] = (float) (0.35 + 0.3 * Math.sin(2 * Math.PI * step / 24) + 0.3 * random.nextDouble());
        }
        return values;
    }
}
