package limbic.firmware.alarm;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/**
 * How high the sudden score has lately been. Wear makes it creep up, or come and go with the load, and that is no news.
 */
final class EchoLevel {
    /** A sudden fault scores this many times as high, and a whole edge more. */
    private static final double NEWS = 1.5;

    /** It rises too slowly to follow a fault, and remembers a weekend. */
    private static final double RISING_MILLIS = 20.0 * Durations.MINUTE;

    private static final double FALLING_MILLIS = 10.0 * Durations.DAY;

    private final double rising;
    private final double falling;
    private double level = 1;

    EchoLevel(long periodMillis) {
        rising = Math.min(1, (double) periodMillis / RISING_MILLIS);
        falling = Math.min(1, (double) periodMillis / FALLING_MILLIS);
    }

    boolean isOutdoneBy(double score) {
        return score > NEWS * level + 1;
    }

    /** One wild score lifts it no further than to where that would have been news. */
    void add(double score) {
        double bounded = Math.max(1, Math.min(score, NEWS * level + 1));
        level += (bounded > level ? rising : falling) * (bounded - level);
    }

    void exchange(State state) {
        level = state.exchange(level);
    }
}
