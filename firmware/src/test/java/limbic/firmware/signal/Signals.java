package limbic.firmware.signal;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.firmware.text.Durations;

/** Sensors for tests, and the notation of their tables. */
public final class Signals {
    public static final long SECOND_NANOS = 1_000_000_000L;
    public static final long MINUTE_NANOS = 60 * SECOND_NANOS;
    public static final long HOUR_NANOS = 60 * MINUTE_NANOS;

    private Signals() {}

    /** Words between spaces. {@code 0*3} is three zeros. */
    public static List<String> words(String text) {
        return Stream.of(text.split(" +"))
                .map(word -> word.split("\\*"))
                .flatMap(parts ->
                        Collections.nCopies(parts.length > 1 ? Integer.parseInt(parts[1]) : 1, parts[0]).stream())
                .toList();
    }

    /** As {@link #words}, where {@code x} is no value. */
    public static double[] numbers(String text) {
        return words(text).stream()
                .mapToDouble(word -> word.equals("x") ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }

    /** It is in watts, and works up to a million either way. */
    public static SensorSpec spec(String name, Counting counting, long staleMillis) {
        return new SensorSpec(
                name,
                "W",
                null,
                Calibration.Linear.IDENTITY,
                counting,
                new SensorSpec.Smoothing(1, 0),
                new SensorSpec.Checks(-1e6, 1e6, staleMillis, 0));
    }

    /** A file's total, whose value is its rise in an hour. */
    public static Sensor total(boolean net) {
        return new Sensor(SensorSpec.recorded("total", Counting.recorded(Durations.HOUR, net)));
    }

    /** Gives it readings at even times from 0 on, and returns its value after each. */
    public static double[] feed(Sensor sensor, long periodNanos, String readings) {
        double[] values = numbers(readings);
        for (int t = 0; t < values.length; t++) {
            sensor.update(t * periodNanos, values[t], 0, false);
            values[t] = sensor.value();
        }
        return values;
    }
}
