package limbic.firmware.alarm;

import java.util.List;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * Sensors depart from what has been learned of them.
 *
 * @param learnSamples how many samples count as normal before it starts to judge
 * @param dated false where the time of a sample says nothing about the time of day
 */
public record AnomalyTrigger(
        List<Integer> sensors, long learnSamples, long periodMillis, double sensitivity, boolean dated)
        implements Trigger {
    public static final long USUAL_LEARN_MILLIS = Durations.WEEK;
    public static final double LEAST_SENSITIVITY = 0.2;
    public static final double MOST_SENSITIVITY = 5;

    @Override
    public Condition start(Sources sources) {
        return new Watching(sources);
    }

    @Override
    public String describe(List<SensorSpec> all) {
        return Trigger.names(sensors, all) + " behaves unusually, after learning for "
                + Durations.format(learnSamples * periodMillis);
    }

    @Override
    public String evidence(SensorSpec sensor, double score) {
        return sensor.name() + " scores " + Words.number(score) + ", where up to 1 is normal";
    }

    private final class Watching implements Condition {
        private final Detector detector = new Detector(sensors.size(), learnSamples, periodMillis, sensitivity);
        private final int[] places =
                sensors.stream().mapToInt(Integer::intValue).toArray();
        private final double[] values = new double[places.length];
        private final Sensor[] watched;
        private final LocalCalendar calendar;
        private int blamed;

        Watching(Sources sources) {
            watched = sensors.stream().map(sources.sensors()::get).toArray(Sensor[]::new);
            calendar = sources.calendar();
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            int absent = readSensors();
            double hour = dated && now.dated()
                    ? (double) (calendar.millisOfWeek(now.epochMillis()) % Durations.DAY) / Durations.HOUR
                    : Double.NaN;
            boolean abnormal = detector.step(values, hour, active);
            blamed = abnormal ? detector.cause() : blamed;
            // A standing anomaly can end only while the sensor that is to blame can be seen.
            int unseen = abnormal ? -1 : !active ? absent : Double.isNaN(values[blamed]) ? blamed : -1;
            finding.set(detector.score(), places[unseen >= 0 ? unseen : detector.cause()], Finding.NO_LEAD);
            if (unseen >= 0) {
                return Verdict.without(watched[unseen]);
            }
            return abnormal ? Verdict.MET : active || detector.hasLearned() ? Verdict.CLEAR : Verdict.LEARNING;
        }

        /** Returns the place of one that has no value, a failed one if there is any, or else -1. */
        private int readSensors() {
            int absent = -1;
            for (int s = 0; s < watched.length; s++) {
                values[s] = watched[s].value();
                absent = Double.isNaN(values[s])
                                && (absent < 0 || watched[s].health().failed())
                        ? s
                        : absent;
            }
            return absent;
        }

        @Override
        public void acceptAsNormal() {
            detector.acceptAsNormal();
        }

        @Override
        public void exchange(State state) {
            blamed = state.exchange(blamed);
            detector.exchange(state);
        }
    }
}
