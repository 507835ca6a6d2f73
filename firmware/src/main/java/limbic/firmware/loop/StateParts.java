package limbic.firmware.loop;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.persist.Part;
import limbic.firmware.store.ForecastKey;

/** What of a pipeline outlasts a restart. */
public final class StateParts {
    private StateParts() {}

    /** What the forecasts and anomaly alarms have learned. It is large, and changes slowly. */
    public static List<Part> learned(Config config, Pipeline pipeline) {
        return Stream.concat(
                        pipeline.forecasts().stream().map(forecast -> of(config, forecast)),
                        pipeline.alarms().stream().flatMap(alarm -> alarm.learned(board(config)).stream()))
                .toList();
    }

    public static Part of(Config config, Forecast forecast) {
        return new Part(
                ForecastKey.of(forecast, config.sensors(), config.board().simulated())
                        .text(),
                forecast);
    }

    /** The states of alarms, demand periods and peaks, and outputs' least times. It is small, and changes quickly. */
    public static List<Part> alarms(Config config, Pipeline pipeline) {
        return Stream.concat(
                        pipeline.alarms().stream().flatMap(alarm -> alarm.running(board(config)).stream()),
                        pipeline.relays().stream().flatMap(relay -> relay.running(board(config)).stream()))
                .toList();
    }

    /** Of the {@link #alarms}, a tariff's figures are. A state that has gone unwatched must not switch a pin. */
    static boolean isKeptForAnUndo(String key) {
        return !key.startsWith("alarm\t") && !key.startsWith("output\t");
    }

    /** Whether the {@link #alarms} should be saved at once for this event. */
    public static boolean changedBy(Config config, Event event) {
        return event.kind() == Event.Kind.ALARM
                || (event.kind() == Event.Kind.OUTPUT
                        && config.outputs().get(event.subject()).hasLeastTimes());
    }

    private static String board(Config config) {
        return config.board().simulated() ? "simulated" : "real";
    }
}
