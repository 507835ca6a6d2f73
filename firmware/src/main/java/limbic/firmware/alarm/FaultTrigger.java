package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.signal.SensorSpec;

/** One of some sensors is stale, stuck, out of range or on a failing bus. */
public record FaultTrigger(List<Integer> sensors) implements Trigger {
    @Override
    public Condition start(Sources sources) {
        return new FaultCondition(sensors, sources.sensors());
    }

    @Override
    public String describe(List<SensorSpec> all) {
        return Trigger.names(sensors, all) + " fails";
    }
}
