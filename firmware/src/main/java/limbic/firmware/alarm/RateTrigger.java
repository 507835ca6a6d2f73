package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/** A sensor's change over the last {@code windowMillis} is outside its limits. */
public record RateTrigger(int sensor, long windowMillis, Limits limits) implements Trigger {

    @Override
    public Condition start(Sources sources) {
        return new Changing(sources.sensors().get(sensor));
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
        return "the change of " + sensors.get(sensor).name() + " in " + Durations.format(windowMillis) + " is "
                + limits.describe(sensors.get(sensor).unit());
    }

    @Override
    public String evidence(SensorSpec watched, double change) {
        return watched.name() + " changed by " + Words.number(change, watched.unit()) + " in "
                + Durations.format(windowMillis);
    }

    private final class Changing implements Condition {
        private final ChangeWindow window = new ChangeWindow(windowMillis);
        private final Sensor watched;
        private boolean within;

        Changing(Sensor watched) {
            this.watched = watched;
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            window.add(now, watched.nearest());
            double change = watched.nearest() - window.base();
            within = false;
            finding.set(change, sensor, Finding.NO_LEAD);
            if (Double.isNaN(change)) {
                return Verdict.without(watched);
            }
            if (limits.crossedBy(change, active) && canBeMet()) {
                return Verdict.MET;
            }
            if (watched.health().failed()) {
                return Verdict.BLIND;
            }
            within = true;
            if (window.isWhole()) {
                return Verdict.CLEAR;
            }
            return active ? Verdict.UNCONFIRMED : Verdict.LEARNING;
        }

        @Override
        public boolean wasInterrupted(long cycleNanos) {
            return within;
        }

        /** A change that is already too large needs no whole window, but one that is too small does. */
        private boolean canBeMet() {
            return window.isWhole() || !limits.crossedBy(0, false);
        }

        @Override
        public boolean wasMetBetweenSamples(long forNanos, boolean active, Finding finding) {
            return canBeMet()
                    && finding.setIfKnown(
                            limits.crossingAmong(watched.excursions(), window.base(), forNanos, active), sensor);
        }

        @Override
        public List<Part> running(String owner) {
            return List.of(new Part(
                    "rate\t" + owner + "\t" + windowMillis + "\n"
                            + watched.spec().scale(),
                    window));
        }
    }
}
