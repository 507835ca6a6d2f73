package limbic.firmware.loop;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.config.Config;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateKey;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastKey;
import limbic.firmware.state.Disk;
import limbic.firmware.state.Part;
import limbic.firmware.state.SavedState;

/** What of a pipeline outlasts a restart. */
public final class StateParts {
    private StateParts() {}

    public static SavedState on(Disk disk, Config config, Pipeline pipeline) {
        return new SavedState(disk, learned(config, pipeline), alarms(config, pipeline));
    }

    /** What the forecasts, estimates and anomaly alarms have learned. It is large, and changes slowly. */
    public static List<Part> learned(Config config, Pipeline pipeline) {
        return Stream.of(
                        pipeline.forecasts().stream().map(forecast -> of(config, forecast)),
                        pipeline.forecasts().stream().flatMap(forecast -> prior(config, forecast).stream()),
                        pipeline.estimates().stream().map(estimate -> of(config, estimate)),
                        pipeline.alarms().stream().flatMap(alarm -> alarm.learned(board(config)).stream()))
                .flatMap(parts -> parts)
                .toList();
    }

    private static Optional<Part> prior(Config config, Forecast forecast) {
        String target = config.sensors().get(forecast.spec().targets().get(0)).name();
        return forecast.prior()
                .map(prior -> new Part("prior\t" + board(config) + "\t" + prior.key(target), prior, forecast));
    }

    public static Part of(Config config, Estimate estimate) {
        return new Part(
                EstimateKey.of(estimate.spec(), config.sensors(), config.board().simulated())
                        .text(),
                estimate);
    }

    public static Part of(Config config, Forecast forecast) {
        return new Part(
                ForecastKey.of(forecast, config.sensors(), config.board().simulated())
                        .text(),
                forecast);
    }

    /**
     * Alarms and what they are in the middle of, least times, and sensors' failures. It is small, and changes quickly.
     */
    public static List<Part> alarms(Config config, Pipeline pipeline) {
        return Stream.of(
                        pipeline.alarms().stream()
                                .flatMap(
                                        alarm -> alarm
                                                .running(
                                                        board(config), config.sensors(), outputOf(config, alarm.spec()))
                                                .stream()),
                        pipeline.controllers().stream()
                                .flatMap(controller -> controller.running(board(config)).stream()),
                        IntStream.range(0, config.sensors().size()).mapToObj(place -> wiring(config, pipeline, place)),
                        pipeline.relays().stream().flatMap(relay -> relay.running(board(config)).stream()),
                        pipeline.sensors().stream()
                                .map(sensor -> new Part(
                                        "sensor\t" + board(config) + "\t"
                                                + sensor.spec().name(),
                                        sensor)))
                .flatMap(parts -> parts)
                .toList();
    }

    /** It holds nothing. By its key a sensor is known under a new name. */
    private static Part wiring(Config config, Pipeline pipeline, int place) {
        String key =
                "wiring\t" + board(config) + "\t" + config.sensors().get(place).name() + "\n" + config.wiringOf(place);
        return Part.pieceOf(pipeline.sensors().get(place), key, state -> {});
    }

    private static String outputOf(Config config, AlarmSpec alarm) {
        return alarm.output().isPresent()
                ? config.outputs().get(alarm.output().getAsInt()).name()
                : "";
    }

    private static String board(Config config) {
        return config.board().simulated() ? "simulated" : "real";
    }
}
