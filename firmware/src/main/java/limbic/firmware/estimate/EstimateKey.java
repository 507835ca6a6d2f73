package limbic.firmware.estimate;

import static java.util.stream.Collectors.joining;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.state.StoredSection;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/**
 * Everything that gives an estimate's state its size and meaning. Its name, its {@code learn} and its sensors'
 * calibration are not part of it, so changing those keeps what it has learned.
 *
 * @param names of each target, and then of each input
 * @param units of the same
 */
public record EstimateKey(
        boolean simulated,
        EstimateModel model,
        int targets,
        long stepMillis,
        long delayMillis,
        boolean dated,
        List<String> names,
        List<String> units) {
    private static final String KIND = "estimate";

    public static EstimateKey of(EstimateSpec spec, List<SensorSpec> sensors, boolean simulated) {
        List<SensorSpec> own = Stream.concat(spec.targets().stream(), spec.inputs().stream())
                .map(sensors::get)
                .toList();
        return new EstimateKey(
                simulated,
                spec.model(),
                spec.targets().size(),
                spec.stepMillis(),
                spec.delayMillis(),
                spec.dated(),
                own.stream().map(SensorSpec::name).toList(),
                own.stream().map(SensorSpec::unit).toList());
    }

    /** Lines of fields between tabs, which no name holds. */
    public String text() {
        return Stream.<List<?>>of(
                        List.of(KIND, simulated ? "simulated" : "real"),
                        List.of(model.id(), targets, stepMillis, delayMillis, dated),
                        names,
                        units)
                .map(fields -> fields.stream().map(String::valueOf).collect(joining("\t")))
                .collect(joining("\n"));
    }

    /** Empty for the key of anything else. */
    public static Optional<EstimateKey> parse(String text) {
        if (!text.startsWith(KIND + "\t")) {
            return Optional.empty();
        }
        List<List<String>> lines = Stream.of(text.split("\n", 4))
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        List<String> shape = lines.get(1);
        return Optional.of(new EstimateKey(
                lines.get(0).contains("simulated"),
                EstimateModel.named(shape.get(0)),
                Integer.parseInt(shape.get(1)),
                Long.parseLong(shape.get(2)),
                Long.parseLong(shape.get(3)),
                Boolean.parseBoolean(shape.get(4)),
                lines.get(2),
                lines.get(3)));
    }

    /** An estimate of this kind that is attached to nothing, with a section's state in it. */
    public Estimate revive(StoredSection section) {
        List<Integer> places = IntStream.range(0, names.size()).boxed().toList();
        EstimateSpec spec = new EstimateSpec(
                names.get(0),
                places.subList(0, targets),
                places.subList(targets, places.size()),
                model,
                stepMillis,
                true,
                delayMillis,
                0,
                dated);
        List<Sensor> sensors = names.stream()
                .map(name -> new Sensor(SensorSpec.recorded(name, Counting.NONE)))
                .toList();
        Estimate estimate = new Estimate(spec, sensors, LocalCalendar.of(ZoneOffset.UTC), 0);
        if (!section.restore(new Part(text(), estimate))) {
            throw new InputException(
                    "the state of the estimate of " + Words.quote(names.get(0)) + " has the wrong size");
        }
        return estimate;
    }
}
