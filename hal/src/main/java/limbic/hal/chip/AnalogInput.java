package limbic.hal.chip;

/**
 * What a converter measures on one channel.
 *
 * @param minus the input that {@code plus} is measured against, or {@link #GROUND}
 * @param rms whether to measure the alternating part of the voltage, as from a current clamp
 */
public record AnalogInput(int plus, int minus, double fullScaleVolts, boolean rms) {
    public static final int GROUND = -1;

    /** Ten cycles of 50 Hz mains, and twelve of 60 Hz. */
    public static final long RMS_MILLIS = 200;
}
