package limbic.firmware.config;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.alarm.FaultTrigger;
import limbic.firmware.alarm.ForecastTrigger;
import limbic.firmware.alarm.LimitTrigger;
import limbic.firmware.alarm.Limits;
import limbic.firmware.alarm.RateTrigger;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.alarm.WarningTrigger;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** Reads the keys of an alarm that depend on its type. */
final class TriggerReader {
    /** Stands in where the keys are wrong. Such a configuration is never run. */
    private static final Trigger FAULTY = new LimitTrigger(Section.UNRESOLVED, new Limits(0, 0, 0));

    private final BoardSpec board;
    private final List<SensorSpec> specs;
    private final List<String> sensors;
    private final List<ForecastSpec> forecasts;
    private final DemandReader demands;

    TriggerReader(BoardSpec board, List<SensorSpec> specs, List<ForecastSpec> forecasts, DemandReader demands) {
        this.demands = demands;
        this.board = board;
        this.specs = specs;
        sensors = specs.stream().map(SensorSpec::name).toList();
        this.forecasts = forecasts;
    }

    Trigger read(Section alarm) {
        return switch (alarm.choice(
                "type", List.of("limit", "rate", "forecast", "demand", "anomaly", "sensor-fault"))) {
            case "limit" -> new LimitTrigger(sensor(alarm), limits(alarm));
            case "rate" ->
                new RateTrigger(
                        sensor(alarm), alarm.millis("within", board.periodMillis(), Durations.DAY), limits(alarm));
            case "forecast" -> forecast(alarm);
            case "demand" -> demands.read(alarm);
            case "anomaly" -> anomaly(alarm);
            case "sensor-fault" -> new FaultTrigger(someOrAllSensors(alarm, sensor -> !sensor.isLearned()));
            default -> unreadable(alarm);
        };
    }

    /** What {@code warn_before} asks for. The terms of a computed sensor would explain its trend away. */
    Optional<Trigger> warning(Section alarm, Trigger trigger) {
        if (!(trigger instanceof LimitTrigger limit) || !alarm.has("warn_before")) {
            return Optional.empty();
        }
        long beforeMillis = alarm.millis("warn_before", Durations.DAY, 365 * Durations.DAY);
        boolean measured = limit.sensor() != Section.UNRESOLVED
                && !specs.get(limit.sensor()).isDerived();
        List<Integer> others = IntStream.range(0, specs.size())
                .filter(place ->
                        measured && place != limit.sensor() && !specs.get(place).isDerived())
                .boxed()
                .toList();
        return Optional.of(
                new WarningTrigger(limit.sensor(), others, limit.limits(), beforeMillis, board.periodMillis()));
    }

    private static Trigger unreadable(Section alarm) {
        alarm.keys();
        return FAULTY;
    }

    private int sensor(Section alarm) {
        return alarm.reference("sensor", "sensor", sensors);
    }

    /** Those that it names, or else all that are {@code usual}. The others would only repeat what those say. */
    private List<Integer> someOrAllSensors(Section alarm, Predicate<SensorSpec> usual) {
        return alarm.someOrAll("sensors", "sensor", sensors).stream()
                .filter(place -> alarm.has("sensors")
                        || (usual.test(specs.get(place)) && !specs.get(place).isBuiltIn()))
                .toList();
    }

    private boolean isMeasuredOrSummed(SensorSpec sensor) {
        return sensor.isAdditive()
                && sensor.inputs().stream()
                        .allMatch(term -> term < 0 || specs.get(term).isAdditive());
    }

    private Trigger anomaly(Section alarm) {
        long leastMillis = Detector.LEAST_LEARN_SAMPLES * board.periodMillis();
        long learnMillis = alarm.millis("learn", leastMillis, 90 * Durations.DAY, AnomalyTrigger.USUAL_LEARN_MILLIS);
        double sensitivity =
                alarm.number("sensitivity", AnomalyTrigger.LEAST_SENSITIVITY, AnomalyTrigger.MOST_SENSITIVITY, 1);
        Optional<AnomalyTrigger.Mode> mode = alarm.has("mode") ? Optional.of(mode(alarm)) : Optional.empty();
        for (String key : List.of("mode_above", "settle")) {
            if (alarm.has(key) && mode.isEmpty()) {
                alarm.problem(key, key + " needs mode, the sensor that says whether the machine runs");
            }
        }
        return new AnomalyTrigger(
                someOrAllSensors(alarm, this::isMeasuredOrSummed),
                learnMillis / board.periodMillis(),
                board.periodMillis(),
                sensitivity,
                board.dated(),
                mode);
    }

    private AnomalyTrigger.Mode mode(Section alarm) {
        return new AnomalyTrigger.Mode(
                alarm.reference("mode", "sensor", sensors),
                alarm.number("mode_above", AnomalyTrigger.Mode.USUAL_ABOVE),
                alarm.millis("settle", 0, Durations.DAY, AnomalyTrigger.Mode.USUAL_SETTLE_MILLIS));
    }

    private Trigger forecast(Section alarm) {
        int index = alarm.reference(
                "forecast",
                "forecast",
                forecasts.stream().map(ForecastSpec::name).toList());
        Limits limits = limits(alarm);
        if (index == Section.UNRESOLVED || forecasts.get(index).targets().isEmpty()) {
            return unreadable(alarm);
        }
        ForecastSpec forecast = forecasts.get(index);
        int sensor = alarm.has("sensor") || forecast.targets().size() > 1
                ? sensor(alarm)
                : forecast.targets().get(0);
        if (!forecast.targets().contains(sensor)) {
            alarm.problem(
                    "sensor", "forecast " + Words.quote(forecast.name()) + " does not have this sensor as a target");
        }
        OptionalDouble quantile =
                alarm.has("quantile") ? OptionalDouble.of(alarm.number("quantile")) : OptionalDouble.empty();
        if (quantile.isPresent() && !forecast.quantiles().contains(quantile.getAsDouble())) {
            alarm.problem(
                    "quantile",
                    "forecast " + Words.quote(forecast.name()) + " has the quantiles " + forecast.quantiles()
                            + ": add this one to them");
        }
        int within = alarm.steps("within", forecast.stepMillis(), forecast.horizon(), forecast.horizon());
        return new ForecastTrigger(index, sensor, quantile, within, limits);
    }

    private static Limits limits(Section alarm) {
        if (!alarm.has("below")) {
            alarm.require("above", "a number, or else 'below'");
        }
        Limits limits = new Limits(
                alarm.number("below", Double.NEGATIVE_INFINITY),
                alarm.number("above", Double.POSITIVE_INFINITY),
                alarm.number("deadband", 0, 1e18, 0));
        if (limits.below() + 2 * limits.deadband() >= limits.above()) {
            alarm.problem(
                    "below",
                    "no value would be normal: 'below' must be less than 'above' by more than twice the" + " deadband");
        }
        return limits;
    }
}
