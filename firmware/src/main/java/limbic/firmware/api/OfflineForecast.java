package limbic.firmware.api;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.SensorSpec;

/** A configuration's forecast in a pipeline of its own, to learn from history. Its state fits the live one. */
public final class OfflineForecast {
    private OfflineForecast() {}

    /**
     * A sensor is fed in its own unit if it is {@code recorded}, and else derived as on the board.
     *
     * @param recorded for each such sensor's place, how its readings add up
     * @param known gives the past of a signal that a service would supply
     */
    public static Pipeline of(
            Config config, ForecastSpec spec, Map<Integer, Counting> recorded, Function<String, KnownAhead> known) {
        List<Integer> wanted = Stream.concat(spec.sensors().stream(), spec.pause().sensors().stream())
                .toList();
        return of(config, wanted, List.of(spec.suppliedBy(known)), List.of(), recorded);
    }

    /** The same for the sensors at some places, with the estimates that they need, and any forecasts and alarms. */
    public static Pipeline of(
            Config config,
            List<Integer> wanted,
            List<ForecastSpec> forecasts,
            List<AlarmSpec> alarms,
            Map<Integer, Counting> recorded) {
        Set<Integer> needed = new HashSet<>(wanted);
        for (int place = config.sensors().size() - 1; place >= 0; place--) {
            if (needed.contains(place) && !recorded.containsKey(place)) {
                needed.addAll(config.sensors().get(place).inputs());
            }
        }
        List<SensorSpec> sensors = IntStream.range(0, config.sensors().size())
                .mapToObj(place -> {
                    SensorSpec sensor = config.sensors().get(place);
                    boolean derived = needed.contains(place) && !recorded.containsKey(place) && sensor.isDerived();
                    return sensor.replayed(
                            !derived,
                            derived ? inAFile(sensor.counting()) : recorded.getOrDefault(place, Counting.NONE),
                            new SensorSpec.Smoothing(1, 0),
                            new SensorSpec.Checks(
                                    sensor.checks().least(), sensor.checks().most(), 0, 0));
                })
                .toList();
        return new Pipeline(
                sensors, forecasts, alarms, List.of(), List.of(), config.board().zone(), Pace.RECORDED);
    }

    private static Counting inAFile(Counting counting) {
        return counting.counts() ? Counting.recorded(counting.perMillis(), counting.net()) : counting;
    }

    /** The sensors that these rest on: each itself if it is {@code recorded} or measured, and else its inputs'. */
    public static List<Integer> sources(Config config, List<Integer> sensors, IntPredicate recorded) {
        return sensors.stream()
                .flatMap(place -> {
                    List<Integer> terms = config.sensors().get(place).inputs();
                    return recorded.test(place) || terms.isEmpty()
                            ? Stream.of(place)
                            : sources(config, terms, recorded).stream();
                })
                .distinct()
                .toList();
    }

    /** The least of its targets'. */
    public static float progress(Forecast forecast) {
        float least = 1;
        for (int target = 0; target < forecast.shape().targets(); target++) {
            least = Math.min(least, forecast.forecaster().progress(target));
        }
        return least;
    }
}
