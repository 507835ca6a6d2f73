package limbic.firmware.energy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import limbic.firmware.alarm.Condition;
import limbic.firmware.alarm.Limits;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * The mean of imported power over the running tariff period, such as a quarter-hour by the clock, will end above its
 * cap if the present load goes on, less the loads that can be shed if it is {@code guarded}.
 */
public record DemandTrigger(
        int sensor, long periodMillis, Limits limits, Tariff tariff, boolean guarded, Registers registers)
        implements Trigger {
    /** The places of the sensors that give the meter's own running mean and month's peak. */
    public record Registers(Optional<Integer> mean, Optional<Integer> peak) {
        public static final Registers NONE = new Registers(Optional.empty(), Optional.empty());
    }

    @Override
    public Condition start(Sources sources) {
        return new DemandCondition(this, sources);
    }

    @Override
    public List<Integer> watched() {
        return List.of(sensor);
    }

    @Override
    public boolean needsEveryValue() {
        return true;
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return "the mean of " + sensors.get(sensor).name() + " over this " + Durations.format(periodMillis)
                + " will end " + limits.describe(sensors.get(sensor).unit())
                + (tariff.followUpTo() > limits.above() ? " and the month's peak" : "")
                + (tariff.during() == null ? "" : ", during " + tariff.during().name())
                + (guarded ? ", with every load shed" : "");
    }

    @Override
    public String evidence(SensorSpec watched, double projected) {
        return "the period's mean of " + watched.name() + " will end at " + Words.number(projected, watched.unit())
                + (guarded ? " with every load shed" : "");
    }

    @Override
    public Map<Integer, Limits> levels() {
        return Map.of(sensor, new Limits(limits.below(), Math.max(limits.above(), tariff.followUpTo()), 0));
    }
}
