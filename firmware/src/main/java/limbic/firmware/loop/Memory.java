package limbic.firmware.loop;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.store.ForecastKey;
import limbic.firmware.store.StateImage;

/** What of a pipeline outlasts a restart. */
public final class Memory {
    private Memory() {}

    /** What the forecasts and anomaly alarms have learned. It is large, and changes slowly. */
    public static List<StateImage.Part> learned(Config config, Pipeline pipeline) {
        List<StateImage.Part> parts = new ArrayList<>();
        for (Forecast forecast : pipeline.forecasts()) {
            parts.add(new StateImage.Part(
                    ForecastKey.of(forecast, config.sensors(), config.board().simulated())
                            .text(),
                    forecast::exchange));
        }
        for (Alarm alarm : pipeline.alarms()) {
            if (alarm.spec().trigger() instanceof AnomalyTrigger anomaly) {
                String sensors = anomaly.sensors().stream()
                        .map(config.sensors()::get)
                        .map(sensor -> "\n" + sensor.name() + "\t" + sensor.unit())
                        .collect(joining());
                String key = String.join(
                        "\t",
                        "anomaly",
                        board(config),
                        alarm.spec().name(),
                        Long.toString(anomaly.learnSamples()),
                        Long.toString(anomaly.periodMillis()));
                parts.add(new StateImage.Part(key + sensors, alarm.condition()::exchange));
            }
        }
        return parts;
    }

    /** Which alarms are latched, acknowledged or shelved. It is small, and must be saved at once. */
    public static List<StateImage.Part> alarms(Config config, Pipeline pipeline) {
        return pipeline.alarms().stream()
                .map(alarm -> new StateImage.Part(
                        String.join("\t", "alarm", board(config), alarm.spec().name()), alarm::exchange))
                .toList();
    }

    /** What a restart does, without a disk between. */
    public static void copy(Config config, Pipeline from, Pipeline to) {
        StateImage.restore(learned(config, to), new StateImage(learned(config, from)).sections());
        StateImage.restore(alarms(config, to), new StateImage(alarms(config, from)).sections());
    }

    private static String board(Config config) {
        return config.board().simulated() ? "simulated" : "real";
    }
}
