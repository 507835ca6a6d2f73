package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.learn.State;
import limbic.firmware.persist.Part;
import limbic.firmware.persist.Persistent;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * The mean of imported power over the running tariff period, such as a quarter-hour by the clock, will end above its
 * cap if the present load goes on.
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

    private final class Projecting implements Condition, Persistent {
        private final Sensor watched;
        private final StepGrid grid;
        private PeriodEnergy present = new PeriodEnergy();

        /** The period that a restart or a jump of the clock cut short, in case the clock comes back to it. */
        private PeriodEnergy interrupted = new PeriodEnergy();

        private double load = Double.NaN;
        private boolean started;
        private long lastNanos;

        Projecting(Sensor watched, StepGrid grid) {
            this.watched = watched;
            this.grid = grid;
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            long index = grid.index(now.epochMillis());
            long goneMillis = now.epochMillis() - grid.startMillis(index);
            double goneNanos = (double) goneMillis * Durations.NANOS_PER_MILLI;
            long cycleNanos = started ? now.nanos() - lastNanos : 0;
            if (index != present.index()) {
                enter(index, goneNanos - (double) cycleNanos, now.jumped() || !started);
            }
            started = true;
            lastNanos = now.nanos();
            // Export cancels no import: a meter counts the two apart.
            double power = Math.max(0, watched.value());
            if (Double.isNaN(power)) {
                finding.set(power, sensor, Finding.NO_LEAD);
                return Verdict.without(watched);
            }
            integrate(power, cycleNanos, goneNanos);
            double share = Math.min(1, (double) cycleNanos * SMOOTHING / periodMillis / Durations.NANOS_PER_MILLI);
            load = Double.isNaN(load) ? power : load + share * (power - load);
            // The part of the period that went unseen is taken to have been like the part that was seen.
            long leftMillis = periodMillis - goneMillis;
            double projected = (present.meanOr(load) * goneMillis + load * leftMillis) / periodMillis;
            boolean met = limits.crossedBy(projected, active);
            finding.set(projected, sensor, met ? leftMillis : Finding.NO_LEAD);
            return met ? Verdict.MET : Verdict.CLEAR;
        }

        /** What was counted just before a jump did happen just now, whatever the clock said. */
        private void enter(long index, double goneNanos, boolean suddenly) {
            if (!suddenly) {
                present.begin(index);
                return;
            }
            PeriodEnergy left = present;
            present = interrupted;
            interrupted = left;
            if (present.index() != index) {
                present.begin(index);
            }
            if (started) {
                present.addFrom(left, goneNanos - present.seenNanos());
            } else {
                load = Double.NaN;
            }
        }

        /** A counter says what it counted, which is more exact than its rate. */
        private void integrate(double power, long cycleNanos, double goneNanos) {
            boolean counts = watched.spec().counting().counts();
            double energy = counts ? Math.max(0, watched.rise()) : power * (double) cycleNanos;
            double spanNanos = (double) (counts ? watched.spanNanos() : cycleNanos);
            double coveredNanos = (double) (counts ? watched.coveredNanos() : cycleNanos);
            if (spanNanos > goneNanos) {
                present.add(energy * goneNanos / spanNanos, Math.max(0, goneNanos - present.seenNanos()));
            } else {
                present.add(energy, coveredNanos);
            }
        }

        @Override
        public List<Part> running(String owner) {
            SensorSpec spec = watched.spec();
            return List.of(
                    new Part("demand\t" + owner + "\t" + periodMillis + "\n" + spec.name() + "\t" + spec.unit(), this));
        }

        @Override
        public int revision() {
            return 1;
        }

        @Override
        public void exchange(State state, int revision) {
            present.exchange(state);
            interrupted.exchange(state);
            load = state.exchange(load);
        }
    }
}
