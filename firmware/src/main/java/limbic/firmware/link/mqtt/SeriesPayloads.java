package limbic.firmware.link.mqtt;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import org.jspecify.annotations.Nullable;

/** Reads a signal known ahead from a list of objects, an object of times and values, or parallel lists. */
record SeriesPayloads(MqttSpec.Known known, ZoneId zone) {
    private static final List<String> USUAL_TIME_KEYS =
            List.of("datetime", "time", "period_start", "period_end", "start");

    /** Open-Meteo's names for means over the period before each time. A model's name may follow. */
    private static final Pattern TRAILING_MEAN = Pattern.compile("_(radiation|irradiance)(?!_instant|_sum)");

    SortedMap<Long, Double> read(String payload) {
        Object whole = Json.parse(payload);
        Object series = JsonPaths.at(whole, known.path());
        List<String> field = known.topic().field();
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
        boolean starts = timeKey.endsWith("start");
        boolean ends = timeKey.endsWith("end")
                || (openMeteoOffset != null && field.stream().anyMatch(TRAILING_MEAN.asPredicate()));
        return starts || ends ? centred(points, starts) : points;
    }

    private String timeKey(@Nullable Object entry) {
        return Stream.concat(
                        known.time().stream(), USUAL_TIME_KEYS.stream().filter(JsonPaths.object(entry)::containsKey))
                .findFirst()
                .orElse("");
    }

    private static void put(Map<Long, Double> points, @Nullable Object time, @Nullable Object value, ZoneId local) {
        points.put(SentValues.epochMillis(time, local), SentValues.number(value));
        if (points.size() > TimeSeries.MOST_POINTS) {
            throw new InputException("it has more than " + TimeSeries.MOST_POINTS + " times");
        }
    }

    /** A period's mean belongs to its middle. The outermost values also hold to the outer edges. */
    private static SortedMap<Long, Double> centred(NavigableMap<Long, Double> edges, boolean starts) {
        NavigableMap<Long, Double> inward = starts ? edges : edges.descendingMap();
        SortedMap<Long, Double> points = new TreeMap<>(Map.ofEntries(inward.firstEntry()));
        long length = 0;
        for (Map.Entry<Long, Double> edge : inward.entrySet()) {
            Long next = inward.higherKey(edge.getKey());
            length = next == null ? length : next - edge.getKey();
            points.put(edge.getKey() + length / 2, edge.getValue());
        }
        points.put(inward.lastKey() + length, inward.lastEntry().getValue());
        return points;
    }
}
