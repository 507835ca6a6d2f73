package limbic.firmware.learn;

import java.util.stream.IntStream;

/** Checks of constructor arguments. */
final class Require {
    static final int MOST_SIGNALS = 1024;

    private Require() {}

    static int within(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    static float within(String name, float value, float least, float most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    static float[] finite(String name, float[] values, int length) {
        if (values.length != length || !IntStream.range(0, length).allMatch(i -> Float.isFinite(values[i]))) {
            throw new IllegalArgumentException(name + " must be " + length + " finite numbers");
        }
        return values;
    }
}
