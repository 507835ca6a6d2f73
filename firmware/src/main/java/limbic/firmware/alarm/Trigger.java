package limbic.firmware.alarm;

import java.util.List;
import java.util.Map;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Words;

/** A condition as configured. */
public interface Trigger {
    Condition start(Sources sources);

    /** In words, for a person checking the configuration. {@code sensors} names them by their place. */
    String describe(List<SensorSpec> sensors);

    /** The same for a householder. */
    default String describePlainly(List<SensorSpec> sensors) {
        return describe(sensors);
    }

    /** A {@link Finding}'s sensor and value in words. */
    default String evidence(SensorSpec sensor, double value) {
        return sensor.name() + " is " + Words.number(value, sensor.unit());
    }

    /** The same, for a trigger whose findings say more than a value. */
    default String explain(List<SensorSpec> sensors, Finding finding) {
        return evidence(sensors.get(finding.sensor()), finding.value());
    }

    /** The values that sensors, by their places, must be able to pass for it to be raised. */
    default Map<Integer, Limits> levels() {
        return Map.of();
    }

    /** Whether a value that a converter has clipped can hide it, wherever its limits lie. */
    default boolean needsEveryValue() {
        return false;
    }

    /** The places of the sensors whose samples it judges, so that their rate matters. */
    default List<Integer> watched() {
        return List.of();
    }

    /** The names of some sensors, as alternatives. */
    static String names(List<Integer> places, List<SensorSpec> sensors) {
        return (places.size() > 1 ? "any of " : "")
                + Words.list(
                        places.stream().map(place -> sensors.get(place).name()).toList());
    }

    /** What a condition may watch. */
    record Sources(List<Sensor> sensors, List<Forecast> forecasts, LocalCalendar calendar) {}
}
