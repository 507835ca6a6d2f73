package limbic.firmware.alarm;

import java.util.List;
import java.util.function.DoubleSupplier;
import limbic.firmware.signal.Reading;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;

/** What an anomaly alarm publishes beside its verdict. */
final class AnomalyReadings {
    private AnomalyReadings() {}

    static ReadingGroup ofAlarm(String name, DoubleSupplier score) {
        return new ReadingGroup(
                "detector",
                "Anomaly scores",
                "alarm",
                name,
                "",
                List.of(new Reading("score", "score", "score", "How far from normal. 1 is the edge.", "", score)),
                values -> new ReadingGroup.Summary(
                        Double.isNaN(values[0]) ? "still learning" : "up to 1 is normal", values[0]));
    }

    static ReadingGroup ofSensor(
            SensorSpec sensor, DoubleSupplier expected, DoubleSupplier shift, DoubleSupplier trend) {
        String unit = ShiftText.unitOfADifference(sensor);
        List<Reading> readings = List.of(
                new Reading(
                        "expected",
                        "expected",
                        "expected",
                        "What a sensor is expected to read.",
                        sensor.unit(),
                        expected),
                new Reading("shift", "shift", "shift", "How far it runs above its slow reference.", unit, shift, true),
                new Reading(
                        "trend", "trend", "trend", "How fast that changes, where it is clear.", unit + "/d", trend));
        return new ReadingGroup(
                "reference",
                "Expected",
                "sensor",
                sensor.name(),
                sensor.unit(),
                readings,
                values -> new ReadingGroup.Summary(
                        (Double.isNaN(values[1])
                                        ? "it is not being watched for slow wear just now"
                                        : "its lasting shift is " + Words.number(values[1], unit))
                                + ShiftText.trend(values[2], unit),
                        Double.NaN));
    }
}
