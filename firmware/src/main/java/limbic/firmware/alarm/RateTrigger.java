package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** A sensor's change over the last {@code windowMillis} is outside its limits. */
public record RateTrigger(int sensor, long windowMillis, Limits limits) implements Trigger {
    /** The window is known to this fraction of itself, so memory does not grow with it. */
    private static final int MARKS = 32;

    @Override
    public Condition start(Sources sources) {
        return new Changing(sources.sensors().get(sensor));
    }

    @Override
    public String describe(List<SensorSpec> sensors) {
        return "the change of " + sensors.get(sensor).name() + " in " + Durations.format(windowMillis) + " is "
                + limits.describe(sensors.get(sensor).unit());
    }

    @Override
    public String evidence(SensorSpec watched, double change) {
        return watched.name() + " changed by " + Words.number(change, watched.unit()) + " in "
                + Durations.format(windowMillis);
    }

    private final class Changing implements Condition {
        private final long windowNanos = windowMillis * Durations.NANOS_PER_MILLI;
        private final double[] values = new double[MARKS + 2];
        private final long[] times = new long[MARKS + 2];
        private final Sensor watched;
        private int oldest;
        private int count;

        Changing(Sensor watched) {
            this.watched = watched;
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            if (Double.isNaN(watched.value())) {
                count = 0;
                finding.set(Double.NaN, sensor, Finding.NO_LEAD);
                return Verdict.without(watched);
            }
            mark(now.nanos());
            long spanNanos = now.nanos() - times[oldest];
            // A change that is already too large needs no whole window, but only a whole window can clear it.
            double change = (watched.value() - values[oldest]) * windowNanos / Math.max(spanNanos, windowNanos);
            boolean whole = spanNanos >= windowNanos;
            finding.set(change, sensor, Finding.NO_LEAD);
            if (limits.crossedBy(change, active) && (whole || !limits.crossedBy(0, false))) {
                return Verdict.MET;
            }
            if (whole) {
                return Verdict.CLEAR;
            }
            return active ? Verdict.UNCONFIRMED : Verdict.LEARNING;
        }

        private void mark(long nowNanos) {
            while (count > 1 && nowNanos - times[(oldest + 1) % times.length] >= windowNanos) {
                oldest = (oldest + 1) % times.length;
                count--;
            }
            if (count == 0 || (nowNanos - times[(oldest + count - 1) % times.length]) * MARKS >= windowNanos) {
                int slot = (oldest + count++) % times.length;
                values[slot] = watched.value();
                times[slot] = nowNanos;
            }
        }
    }
}
