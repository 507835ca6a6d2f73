package limbic.firmware.link.homeassistant;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import limbic.firmware.device.HomeAssistantSpec.Weather;
import limbic.firmware.forecast.Points;
import limbic.firmware.forecast.TimeSeries;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.JsonPaths;
import limbic.firmware.text.SentValues;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;

/**
 * Fills signals known ahead from weather entities. It asks anew each time, since a reload ends a subscription unheard.
 */
public record WeatherForecasts(List<Weather> signals, Pipeline pipeline, ThrottledLog warnings) {
    private static final List<String> FINEST_FIRST = List.of("hourly", "twice_daily", "daily");
    private static final long PATIENCE_MILLIS = 10 * Durations.SECOND;
    private static final long GLANCE_MILLIS = 20;

    /** Returns whether every signal was filled. */
    boolean refresh(Connection connection) throws IOException {
        boolean all = true;
        for (Weather signal : signals) {
            try {
                pipeline.series(signal.name()).update(points(fetch(connection, signal.entity()), signal.field()));
            } catch (Connection.Refusal | InputException e) {
                all = false;
                warnings.report(
                        "weather " + signal.name(),
                        "Home Assistant: " + signal.entity() + " does not give " + Words.quote(signal.name()) + ": "
                                + e.getMessage());
            }
        }
        return all;
    }

    /** The entries of its finest forecast. */
    public static List<?> fetch(Connection connection, String entity) throws IOException {
        for (String type : FINEST_FIRST) {
            try {
                return fetch(connection, entity, type);
            } catch (Connection.Refusal e) {
                if (!e.is("forecast_not_supported")) {
                    throw e;
                }
            }
        }
        return List.of();
    }

    private static List<?> fetch(Connection connection, String entity, String type) throws IOException {
        AtomicReference<List<?>> entries = new AtomicReference<>();
        int subscription = connection.subscribe(
                event -> entries.set(JsonPaths.list(JsonPaths.at(event, "forecast"))),
                "weather/subscribe_forecast",
                "entity_id",
                entity,
                "forecast_type",
                type);
        for (long waited = 0; entries.get() == null && waited < PATIENCE_MILLIS; waited += GLANCE_MILLIS) {
            connection.listen(GLANCE_MILLIS);
        }
        connection.unsubscribe(subscription);
        return JsonPaths.list(entries.get());
    }

    private static Points points(List<?> entries, String field) {
        NavigableMap<Long, Double> points = new TreeMap<>();
        entries.stream()
                .limit(TimeSeries.MOST_POINTS)
                .filter(entry -> JsonPaths.at(entry, field) != null)
                .forEach(entry -> points.put(
                        SentValues.epochMillis(JsonPaths.at(entry, "datetime"), ZoneOffset.UTC),
                        SentValues.number(JsonPaths.at(entry, field))));
        if (points.isEmpty()) {
            throw new InputException("its forecast's fields are " + JsonPaths.describe(JsonPaths.at(entries, "0")));
        }
        return new Points(points, Points.Stamp.INSTANT);
    }
}
