package limbic.firmware.forecast;

import static java.util.stream.Collectors.joining;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.model.Fitted;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.state.StoredSection;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/**
 * Everything that gives a forecast's state its size and meaning. Its name and its sensors' calibration are not part of
 * it, so changing those keeps what it has learned.
 *
 * @param signals the name of each target, input and signal known ahead
 * @param units those of the targets and inputs
 * @param fit the digest of its model file, or 0
 */
public record ForecastKey(
        Shape shape, Settings settings, List<String> signals, List<String> units, boolean simulated, int fit) {
    private static final String KIND = "forecast";
    private static final int HEAD_LINES = 6;

    public static ForecastKey of(Forecast forecast, List<SensorSpec> sensors, boolean simulated) {
        ForecastSpec spec = forecast.spec();
        List<SensorSpec> measured = spec.sensors().stream().map(sensors::get).toList();
        return new ForecastKey(
                forecast.shape(),
                spec.settings(),
                Stream.concat(
                                measured.stream().map(SensorSpec::name),
                                spec.known().stream().map(KnownAhead::name))
                        .toList(),
                measured.stream().map(SensorSpec::unit).toList(),
                simulated,
                spec.settings().fitted().map(Fitted::digest).orElse(0));
    }

    /** Lines of fields between tabs, which no name holds. */
    public String text() {
        LocalCalendar calendar = shape.calendar();
        return Stream.<List<?>>of(
                        List.of(KIND, simulated ? "simulated" : "real"),
                        List.of(
                                shape.targets(),
                                shape.inputs(),
                                shape.known(),
                                shape.horizon(),
                                shape.stepMillis(),
                                fit),
                        List.of(
                                calendar == null
                                        ? "none"
                                        : calendar.zone().normalized().getId()),
                        shape.quantiles(),
                        signals,
                        units,
                        List.of(settings.describe()))
                .map(fields -> fields.stream().map(String::valueOf).collect(joining("\t")))
                .collect(joining("\n"));
    }

    /** Empty for the key of anything else. */
    public static Optional<ForecastKey> parse(String text) {
        if (!text.startsWith(KIND + "\t")) {
            return Optional.empty();
        }
        String[] lines = text.split("\n", HEAD_LINES + 1);
        long[] numbers =
                Stream.of(lines[1].split("\t", -1)).mapToLong(Long::parseLong).toArray();
        Shape shape = new Shape(
                (int) numbers[0],
                (int) numbers[1],
                (int) numbers[2],
                (int) numbers[3],
                numbers[4],
                lines[2].equals("none") ? null : LocalCalendar.of(LocalCalendar.zoneNamed(lines[2])),
                Stream.of(lines[3].split("\t", -1))
                        .filter(level -> !level.isEmpty())
                        .map(Double::valueOf)
                        .toList());
        return Optional.of(new ForecastKey(
                shape,
                Models.parse(lines[HEAD_LINES]),
                List.of(lines[4].split("\t", -1)),
                List.of(lines[5].split("\t", -1)),
                lines[0].endsWith("simulated"),
                (int) numbers[5]));
    }

    /** A forecast of this kind that is attached to nothing, with a section's state in it. */
    public Forecast revive(StoredSection section) {
        List<Sensor> sensors = signals.stream()
                .map(name -> new Sensor(SensorSpec.recorded(name, Counting.NONE)))
                .toList();
        List<Integer> places = IntStream.range(0, units.size()).boxed().toList();
        List<KnownAhead> known = signals.stream()
                .skip(units.size())
                .<KnownAhead>map(name -> new Timetable(
                        name, ZoneOffset.UTC, List.of(), LocalTime.MIN, LocalTime.MIN, List.of(), Optional.empty()))
                .toList();
        ForecastSpec spec = new ForecastSpec(
                signals.get(0),
                places.subList(0, shape.targets()),
                places.subList(shape.targets(), places.size()),
                known,
                shape.stepMillis(),
                shape.horizon(),
                shape.quantiles(),
                shape.calendar() != null,
                settings.model().needsFit(settings) ? settings.with(Fitted.blank(shape)) : settings,
                Pause.NEVER,
                Optional.empty());
        Forecast forecast = new Forecast(
                spec,
                sensors,
                Objects.requireNonNullElse(shape.calendar(), LocalCalendar.of(ZoneOffset.UTC)),
                Pace.RECORDED);
        if (!section.restore(new Part(text(), forecast))) {
            throw new InputException(
                    "the state of the forecast of " + Words.quote(signals.get(0)) + " has the wrong size");
        }
        return forecast;
    }
}
