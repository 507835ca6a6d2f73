package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * The mean of a power over the running tariff period, such as a quarter-hour by the clock, will end above its cap if
 * the present load goes on.
 */
public record DemandTrigger(int sensor, long periodMillis, Limits limits) implements Trigger {
    /** The present load is smoothed over this fraction of the period, so that a motor's start does not count. */
    private static final int SMOOTHING = 60;

    @Override
    public Condition start(Sources sources) {
        return new Projecting(sources.sensors().get(sensor), StepGrid.of(periodMillis, sources.calendar()));
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return "the mean of " + sensors.get(sensor).name() + " over this " + Durations.format(periodMillis)
                + " will end " + limits.describe(sensors.get(sensor).unit());
    }

    @Override
    public String evidence(SensorSpec watched, double projected) {
        return "the period's mean of " + watched.name() + " will end at " + Words.number(projected, watched.unit());
    }

    private final class Projecting implements Condition {
        private final Sensor watched;
        private final StepGrid grid;
        private long index = Long.MIN_VALUE;
        private double sum;
        private long samples;
        private double load = Double.NaN;
        private long lastNanos;

        Projecting(Sensor watched, StepGrid grid) {
            this.watched = watched;
            this.grid = grid;
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            if (grid.index(now.epochMillis()) != index) {
                index = grid.index(now.epochMillis());
                sum = 0;
                samples = 0;
            }
            double power = watched.value();
            if (Double.isNaN(power)) {
                finding.set(power, sensor, Finding.NO_LEAD);
                return Verdict.without(watched);
            }
            double share = Math.min(
                    1, (double) (now.nanos() - lastNanos) * SMOOTHING / periodMillis / Durations.NANOS_PER_MILLI);
            load = Double.isNaN(load) ? power : load + share * (power - load);
            lastNanos = now.nanos();
            sum += power;
            samples++;
            // The part of the period that went unseen is taken to have been like the part that was seen.
            long leftMillis = grid.startMillis(index + 1) - now.epochMillis();
            double projected = (sum / samples * (periodMillis - leftMillis) + load * leftMillis) / periodMillis;
            boolean met = limits.crossedBy(projected, active);
            finding.set(projected, sensor, met ? leftMillis : Finding.NO_LEAD);
            return met ? Verdict.MET : Verdict.CLEAR;
        }
    }
}
