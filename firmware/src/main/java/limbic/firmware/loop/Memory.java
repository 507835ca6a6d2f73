package limbic.firmware.loop;

import static java.util.stream.Collectors.joining;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.store.ForecastKey;
import limbic.firmware.store.StateImage;
import limbic.firmware.text.InputException;

/** What of a pipeline outlasts a restart. */
public final class Memory {
    /** Room for the log, the control socket and MQTT. */
    private static final int SERVICES_BYTES = 4 << 20;

    private Memory() {}

    /** What the forecasts and anomaly alarms have learned. It is large, and changes slowly. */
    public static List<StateImage.Part> learned(Config config, Pipeline pipeline) {
        List<StateImage.Part> parts = new ArrayList<>();
        for (Forecast forecast : pipeline.forecasts()) {
            parts.add(of(config, forecast));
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

    public static StateImage.Part of(Config config, Forecast forecast) {
        return new StateImage.Part(
                ForecastKey.of(forecast, config.sensors(), config.board().simulated())
                        .text(),
                forecast::exchange);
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

    /**
     * Takes, for a moment, all the heap that a start with a saved state does: the file, and its sections beside it.
     *
     * @return the bytes of the state
     * @throws InputException if that does not fit
     */
    public static int rehearseRestart(Config config, Pipeline pipeline) {
        byte[] services = {};
        try {
            services = new byte[SERVICES_BYTES];
            StateImage image = new StateImage(learned(config, pipeline));
            image.sections();
            return image.bytes();
        } catch (OutOfMemoryError e) {
            throw exhausted();
        } finally {
            Reference.reachabilityFence(services);
        }
    }

    static InputException exhausted() {
        return new InputException("the forecasts do not fit in the heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB: shorten the horizon, use fewer inputs or memberships, or raise -Xmx in"
                + " LIMBIC_JAVA_OPTIONS");
    }

    private static String board(Config config) {
        return config.board().simulated() ? "simulated" : "real";
    }
}
