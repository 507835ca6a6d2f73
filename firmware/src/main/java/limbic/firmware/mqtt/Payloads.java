package limbic.firmware.mqtt;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import org.jspecify.annotations.Nullable;

/** Reads values out of MQTT payloads. Anything else is an {@link InputException}. */
final class Payloads {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final Set<String> UNKNOWN = Set.of("", "none", "null", "nan", "unknown", "unavailable");
    private static final Map<String, Double> SWITCH = Map.of("on", 1.0, "true", 1.0, "off", 0.0, "false", 0.0);

    private Payloads() {}

    /** NaN if the sender says that it has no value, or if this message is about other fields. */
    static double reading(String payload, List<String> field) {
        return number(field.isEmpty() ? payload : at(json(payload), field));
    }

    /** From an object of times and values, or a list of objects that each have a {@code datetime} and the field. */
    static SortedMap<Long, Double> series(String payload, List<String> field) {
        SortedMap<Long, Double> points = new TreeMap<>();
        Object whole = json(payload);
        if (whole instanceof List<?> entries) {
            entries.forEach(entry -> points.put(time(at(entry, List.of("datetime"))), number(at(entry, field))));
        } else if (at(whole, field) instanceof Map<?, ?> byTime) {
            byTime.forEach((time, value) -> points.put(time(time), number(value)));
        }
        if (points.values().stream().allMatch(value -> value.isNaN()) || points.size() > TimeSeries.MOST_POINTS) {
            throw new InputException("it must have from 1 to " + TimeSeries.MOST_POINTS + " times with values");
        }
        return points;
    }

    static Object json(String payload) {
        try {
            return Json.read(payload);
        } catch (IOException e) {
            throw new InputException("it is not JSON");
        }
    }

    static @Nullable Object at(@Nullable Object whole, List<String> path) {
        Object part = whole;
        for (String step : path) {
            if (part instanceof List<?> list && step.matches("\\d{1,6}") && Integer.parseInt(step) < list.size()) {
                part = list.get(Integer.parseInt(step));
            } else {
                part = part instanceof Map<?, ?> map ? map.get(step) : null;
            }
        }
        return part;
    }

    private static double number(@Nullable Object value) {
        String text = String.valueOf(value).strip().toLowerCase(Locale.ROOT);
        if (NUMBER.matcher(text).matches() && Math.abs(Double.parseDouble(text)) <= SensorSpec.Checks.LARGEST) {
            return Double.parseDouble(text);
        }
        if (!UNKNOWN.contains(text) && !SWITCH.containsKey(text)) {
            throw new InputException(text.startsWith("{") ? "it is an object: say which field" : "it is not a number");
        }
        return SWITCH.getOrDefault(text, Double.NaN);
    }

    private static long time(@Nullable Object text) {
        try {
            return OffsetDateTime.parse(String.valueOf(text).replace(' ', 'T'))
                    .toInstant()
                    .toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException("its times must be like 2026-01-05T18:00:00+01:00");
        }
    }
}
