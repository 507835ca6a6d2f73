package limbic.firmware.loop;

import java.lang.ref.Reference;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.persist.Part;
import limbic.firmware.store.ForecastKey;
import limbic.firmware.store.StateImage;
import limbic.firmware.text.InputException;

/** What of a pipeline outlasts a restart. */
public final class Memory {
    /** Room for the log, the control socket and MQTT. */
    private static final int SERVICES_BYTES = 4 << 20;

    private Memory() {}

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

    /** Which alarms are latched, acknowledged or shelved, and each demand period. It is small, and changes quickly. */
    public static List<Part> alarms(Config config, Pipeline pipeline) {
        return pipeline.alarms().stream()
                .flatMap(alarm -> alarm.running(board(config)).stream())
                .toList();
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
