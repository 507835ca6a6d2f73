package limbic.firmware.alarm;

import java.util.List;
import java.util.Map;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** A sensor is outside its limits. */
public record LimitTrigger(int sensor, Limits limits) implements Trigger {
    @Override
    public Condition start(Sources sources) {
        Sensor watched = sources.sensors().get(sensor);
        return new Condition() {
            private boolean onlyEstimated;

            /** An estimate may raise the alarm, but ends only what it has raised itself. */
            private Verdict judgeEstimate(boolean active, Finding finding) {
                finding.setEstimated(watched.bestValue(), sensor);
                onlyEstimated |= !active;
                if (limits.crossedBy(watched.bestValue(), active)) {
                    return Verdict.MET;
                }
                return active && onlyEstimated ? Verdict.CLEAR : Verdict.BLIND;
            }

            @Override
            public Verdict evaluate(Moment now, boolean active, Finding finding) {
                if (watched.isEstimated()) {
                    return judgeEstimate(active, finding);
                }
                if (limits.crossedBy(watched.atLeast(), watched.atMost(), active)) {
                    boolean high = limits.crossedBy(watched.atLeast(), Double.POSITIVE_INFINITY, active);
                    finding.set(high ? watched.atLeast() : watched.atMost(), sensor, Finding.NO_LEAD);
                    onlyEstimated = false;
                    return Verdict.MET;
                }
                finding.set(watched.value(), sensor, Finding.NO_LEAD);
                boolean clear =
                        !Double.isNaN(watched.nearest()) && limits.contain(watched.atLeast(), watched.atMost(), active);
                return clear ? Verdict.CLEAR : Verdict.without(watched);
            }

            /** A moment's dip is passed over, since it may be a bad reading. */
            @Override
            public boolean wasInterrupted(long cycleNanos) {
                return watched.isEstimated()
                        ? onlyEstimated && !limits.crossedBy(watched.bestValue(), false)
                        : limits.nanosWithin(watched.excursions()) > cycleNanos / 2;
            }

            @Override
            public boolean wasMetBetweenSamples(long forNanos, boolean active, Finding finding) {
                return finding.setIfKnown(limits.crossingAmong(watched.excursions(), 0, forNanos, active), sensor);
            }
        };
    }

    @Override
    public List<Integer> watched() {
        return List.of(sensor);
    }

    @Override
    public Map<Integer, Limits> levels() {
        return Map.of(sensor, limits);
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return sensors.get(sensor).name() + " is "
                + limits.describe(sensors.get(sensor).unit());
    }
}
