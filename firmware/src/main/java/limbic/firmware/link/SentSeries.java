package limbic.firmware.link;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.device.SeriesShape;
import limbic.firmware.forecast.Points;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import org.jspecify.annotations.Nullable;

/** Reads a signal known ahead from a list of objects, an object of times and values, or parallel lists. */
public record SentSeries(SeriesShape shape, ZoneId zone) {
    private static final List<String> USUAL_TIME_KEYS = List.of(
            "datetime",
            "time",
            "period_start",
            "period_end",
            "start",
            "start_time",
            "start_timestamp",
            "deliveryStart",
            "unix_seconds");

    private static final Pattern START = Pattern.compile("start|Start|^unix_seconds$");

    /** Open-Meteo's names for means over the period before each time. A model's name may follow. */
    private static final Pattern TRAILING_MEAN = Pattern.compile("_(radiation|irradiance)(?!_instant|_sum)");

    /** From parsed JSON. */
    public Points read(@Nullable Object whole) {
        Object series = JsonPaths.at(whole, shape.path());
        List<String> field = shape.field();
        // Open-Meteo says so what its local times are.
        Object openMeteoOffset = JsonPaths.at(whole, "utc_offset_seconds");
        ZoneId local = openMeteoOffset instanceof Integer seconds ? ZoneOffset.ofTotalSeconds(seconds) : zone;
        String timeKey = timeKey(series instanceof List<?> ? JsonPaths.at(series, "0") : series);
        NavigableMap<Long, Double> points = new TreeMap<>();
        if (JsonPaths.at(series, field) instanceof Map<?, ?> byTime && !(series instanceof List<?>)) {
            byTime.forEach((time, value) -> put(points, time, value, local));
        } else if (JsonPaths.at(series, timeKey) instanceof List<?> times) {
            List<?> values = JsonPaths.list(JsonPaths.at(series, field));
            for (int p = 0; p < Math.min(times.size(), values.size()); p++) {
                put(points, times.get(p), values.get(p), local);
            }
        } else if (JsonPaths.has(JsonPaths.at(series, "0"), List.of(timeKey))) {
            JsonPaths.list(series)
                    .forEach(entry -> put(points, JsonPaths.at(entry, timeKey), JsonPaths.at(entry, field), local));
        }
        if (points.values().stream().allMatch(value -> value.isNaN())) {
            throw new InputException(
                    "path, time and field lead to no times with values; it has " + JsonPaths.describe(whole));
        }
        boolean starts = START.matcher(timeKey).find();
        boolean ends = timeKey.endsWith("end")
                || (openMeteoOffset != null && field.stream().anyMatch(TRAILING_MEAN.asPredicate()));
        return new Points(
                points,
                starts ? Points.Stamp.START : ends ? Points.Stamp.END : Points.Stamp.INSTANT,
                starts ? endsOf(JsonPaths.list(series), timeKey, local) : Map.of());
    }

    /** An entry's end has its start's key, with the one word for the other. */
    private static Map<Long, Long> endsOf(List<?> entries, String startKey, ZoneId local) {
        String endKey = startKey.replace("start", "end").replace("Start", "End");
        Map<Long, Long> ends = new HashMap<>();
        for (Object entry : entries) {
            if (!endKey.equals(startKey) && JsonPaths.at(entry, endKey) != null) {
                ends.put(
                        SentValues.epochMillis(JsonPaths.at(entry, startKey), local),
                        SentValues.epochMillis(JsonPaths.at(entry, endKey), local));
            }
        }
        return ends;
    }

    private String timeKey(@Nullable Object entry) {
        return Stream.concat(
                        shape.time().stream(), USUAL_TIME_KEYS.stream().filter(JsonPaths.object(entry)::containsKey))
                .findFirst()
                .orElse("");
    }

    private static void put(Map<Long, Double> points, @Nullable Object time, @Nullable Object value, ZoneId local) {
        points.put(SentValues.epochMillis(time, local), SentValues.number(value));
        if (points.size() > TimeSeries.MOST_POINTS) {
            throw new InputException("it has more than " + TimeSeries.MOST_POINTS + " times");
        }
    }
}
