package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** Makes rows. Each copy of an input is two exponential means in a row, which is smoother than a plain delay. */
final class DelayedCopies {
    /** A mean that is this close has arrived, and does not go on to become a slow denormal number. */
    private static final double ARRIVED = 1e-25;

    private final int inputs;
    private final double[] rates;
    private final double[] gains;
    private final double[] first;
    private final double[] second;

    DelayedCopies(Sizes sizes) {
        inputs = sizes.inputs;
        rates = Arrays.stream(sizes.timeConstants).map(steps -> 1 / steps).toArray();
        gains = rates.clone();
        first = new double[inputs * rates.length];
        Arrays.fill(first, Double.NaN);
        second = first.clone();
    }

    /** The next inputs stand for so many steps more, which passed unseen. */
    void skip(long steps) {
        for (int copy = 0; copy < rates.length; copy++) {
            gains[copy] = 1 - (1 - gains[copy]) * Math.pow(1 - rates[copy], (double) steps);
        }
    }

    /** Fills in the copies of the inputs with which the row begins. One that is NaN has never had a value. */
    void advance(float[] row) {
        for (int copy = 0, k = 0; copy < rates.length; copy++) {
            double gain = gains[copy];
            for (int i = 0; i < inputs; i++, k++) {
                first[k] = approach(first[k], row[i], gain);
                second[k] = approach(second[k], first[k], gain);
                row[inputs + k] = (float) second[k];
            }
            gains[copy] = rates[copy];
        }
    }

    private static double approach(double mean, double value, double gain) {
        return Math.abs(value - mean) > ARRIVED ? mean + gain * (value - mean) : value;
    }

    void exchange(State state) {
        state.exchange(first);
        state.exchange(second);
    }
}
