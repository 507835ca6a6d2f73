package limbic.firmware.meter;

import java.util.function.DoubleUnaryOperator;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Whether a sensor's readings add up, so that its value is their rise in some time.
 *
 * @param perMillis that time
 * @param net whether the total may run backwards, as under solar panels
 * @param sampleMillis the time between cycles
 */
public record Counting(Kind kind, long perMillis, boolean net, long sampleMillis) {
    public static final Counting NONE = new Counting(Kind.NONE, 0, false, 0);

    /** A polled total's rate is measured over ten samples, but not for longer than this for their sake. */
    private static final long LONGEST_WINDOW_MILLIS = Durations.MINUTE;

    /** What the readings are. */
    public enum Kind {
        /** Values, which do not add up. */
        NONE,
        /** A count of pulses, with the time of the newest. */
        PULSES,
        /** A total that a device gives from time to time. */
        POLLED,
        /** A total that is sent when it changes, so that the first reading is of unknown age. */
        HELD,
        /** A total in a file, whose times are exact. */
        RECORDED
    }

    public static Counting recorded(long perMillis, boolean net) {
        return new Counting(Kind.RECORDED, perMillis, net, 0);
    }

    public boolean counts() {
        return kind != Kind.NONE;
    }

    /** Whether a device gives it as a number, and not by pulses. */
    public boolean isATotal() {
        return kind == Kind.POLLED || kind == Kind.HELD;
    }

    /** The same total without the times of its pulses. */
    public Counting untimed() {
        return kind == Kind.PULSES ? new Counting(Kind.POLLED, perMillis, net, sampleMillis) : this;
    }

    @Nullable
    public Meter meter(DoubleUnaryOperator calibration, long timeoutNanos, Rise rise) {
        long windowNanos = Math.min(RateWindow.PARTS * sampleMillis, LONGEST_WINDOW_MILLIS) * Durations.NANOS_PER_MILLI;
        return switch (kind) {
            case NONE -> null;
            case PULSES -> new PulseMeter(calibration, timeoutNanos, rise);
            case POLLED, HELD ->
                new TotalMeter(calibration, net, new RateWindow(windowNanos, timeoutNanos, kind == Kind.POLLED), rise);
            case RECORDED -> new TotalMeter(calibration, net, null, rise);
        };
    }
}
