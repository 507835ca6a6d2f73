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

    /** Motors start when the power returns. A new load is watched for up to this long before it raises the alarm. */
    private static final long INRUSH_NANOS = 15_000_000_000L;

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
        private final long smoothingNanos = periodMillis * Durations.NANOS_PER_MILLI / SMOOTHING;
        private final Grace grace = new Grace();
        private PeriodEnergy present = new PeriodEnergy();

        /** The period that a restart or a jump of the clock cut short, in case the clock comes back to it. */
        private PeriodEnergy interrupted = new PeriodEnergy();

        private double load = Double.NaN;
        private long smoothedNanos = smoothingNanos;
        private boolean started;

        /** Whether it has started in another period than the one that it saved, which only a date can confirm. */
        private boolean awaitsTheDate;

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
            smooth(power, cycleNanos);
            // The part of the period that went unseen is taken to have been like the part that was seen.
            long leftMillis = periodMillis - goneMillis;
            double projected = (present.meanOr(load) * goneMillis + load * leftMillis) / periodMillis;
            boolean met = limits.crossedBy(projected, active);
            finding.set(projected, sensor, met ? leftMillis : Finding.NO_LEAD);
            return verdict(now, met, active);
        }

        /** The first samples after a start count alike, so that the very first does not linger. */
        private void smooth(double power, long cycleNanos) {
            if (Double.isNaN(load)) {
                load = power;
                smoothedNanos = 0;
            } else {
                smoothedNanos = Math.min(smoothedNanos + cycleNanos, smoothingNanos);
                load += (power - load)
                        * (double) cycleNanos
                        / (double) Math.max(smoothedNanos, Math.max(cycleNanos, 1));
            }
        }

        private Verdict verdict(Moment now, boolean met, boolean active) {
            awaitsTheDate &= !now.dated() && !met;
            if (!met) {
                return active && awaitsTheDate && grace.lasts(now) ? Verdict.UNCONFIRMED : Verdict.CLEAR;
            }
            return active || smoothedNanos >= Math.min(smoothingNanos, INRUSH_NANOS) ? Verdict.MET : Verdict.WAITING;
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
            // A clock that has come back to before the time at which it left is going through the period anew.
            if (present.index() != index
                    || present.seenNanos() > goneNanos + Durations.SECOND * Durations.NANOS_PER_MILLI) {
                present.begin(index);
            }
            if (started) {
                present.addFrom(left, goneNanos - present.seenNanos());
            } else {
                load = Double.NaN;
                awaitsTheDate = true;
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
            String signal =
                    spec.name() + "\t" + spec.unit() + "\t" + spec.calibration().apply(1);
            return List.of(new Part("demand\t" + owner + "\t" + periodMillis + "\n" + signal, this));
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
