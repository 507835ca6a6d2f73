package limbic.firmware.estimate;

import java.util.List;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Words;

/** What an estimate publishes beside its value. */
final class EstimateReadings {
    private EstimateReadings() {}

    static ReadingGroup of(Sensor sensor, EstimatedTarget target) {
        String unit = sensor.spec().unit();
        List<Reading> readings = List.of(
                new Reading(
                        "learned_percent",
                        "estimate_learned",
                        "learned",
                        "How far an estimate has learned. At 100 its residual is given.",
                        "%",
                        () -> Math.floor(100 * target.progress())),
                new Reading(
                        "low",
                        "estimate_low",
                        "low",
                        "The value that one reading in ten is expected to be below.",
                        unit,
                        () -> sensor.health() == Health.OK ? target.low() : Double.NaN),
                new Reading(
                        "high",
                        "estimate_high",
                        "high",
                        "The value that one reading in ten is expected to be above.",
                        unit,
                        () -> sensor.health() == Health.OK ? target.high() : Double.NaN));
        String name = target.measured().name();
        return new ReadingGroup(
                "estimate",
                "Estimates",
                "sensor",
                sensor.spec().name(),
                unit,
                readings,
                values -> new ReadingGroup.Summary(
                        "learned from " + name
                                + (Double.isNaN(values[1])
                                        ? ""
                                        : "; four readings in five are expected from " + Words.number(values[1])
                                                + " to " + Words.number(values[2], unit)),
                        Double.NaN));
    }
}
