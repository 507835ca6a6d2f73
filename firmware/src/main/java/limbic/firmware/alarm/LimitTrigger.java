package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** A sensor is outside its limits. */
public record LimitTrigger(int sensor, Limits limits) implements Trigger {
    @Override
    public Condition start(Sources sources) {
        Sensor watched = sources.sensors().get(sensor);
        return (now, active, finding) -> {
            finding.set(watched.value(), sensor, Finding.NO_LEAD);
            if (Double.isNaN(watched.value())) {
                return Verdict.without(watched);
            }
            return limits.crossedBy(watched.value(), active) ? Verdict.MET : Verdict.CLEAR;
        };
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return sensors.get(sensor).name() + " is "
                + limits.describe(sensors.get(sensor).unit());
    }
}
