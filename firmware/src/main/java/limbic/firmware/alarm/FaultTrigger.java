package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** One of some sensors is stale, stuck, out of range or on a failing bus. */
public record FaultTrigger(List<Integer> sensors) implements Trigger {
    @Override
    public Condition start(Sources sources) {
        int[] places = sensors.stream().mapToInt(Integer::intValue).toArray();
        Sensor[] all = sources.sensors().toArray(Sensor[]::new);
        return (now, active, finding) -> {
            Verdict verdict = Verdict.CLEAR;
            for (int place : places) {
                if (all[place].health().failed()) {
                    finding.set(Double.NaN, place, Finding.NO_LEAD);
                    return Verdict.MET;
                }
                verdict = all[place].health() == Health.WAITING ? Verdict.WAITING : verdict;
            }
            int last = active ? finding.sensor() : places[0];
            finding.set(all[last].value(), last, Finding.NO_LEAD);
            return verdict;
        };
    }

    @Override
    public String describe(List<SensorSpec> all) {
        return Trigger.names(sensors, all) + " fails";
    }
}
