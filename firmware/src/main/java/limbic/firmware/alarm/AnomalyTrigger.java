package limbic.firmware.alarm;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.learn.State;
import limbic.firmware.persist.Part;
import limbic.firmware.persist.Persistent;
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

    private enum Phase {
        /** No sensor has been seen for long enough. */
        LEARNING,
        /** Nothing is abnormal, and no anomaly stands. */
        WATCHING,
        /** A sensor is abnormal now. */
        ABNORMAL,
        /** An anomaly stands, but no sensor that can be seen is abnormal. */
        SUBSIDING,
        /** An anomaly stands, but what it departed from is no longer known. */
        FORGOTTEN;

        static Phase of(boolean abnormal, boolean stands, boolean hasLearned) {
            if (abnormal) {
                return ABNORMAL;
            }
            if (stands) {
                return hasLearned ? SUBSIDING : FORGOTTEN;
            }
            return hasLearned ? WATCHING : LEARNING;
        }
    }

    private final class Watching implements Condition, Persistent {
        private static final int NONE = -1;

        private final Detector detector = new Detector(sensors.size(), learnSamples, periodMillis, sensitivity);
        private final int[] places =
                sensors.stream().mapToInt(Integer::intValue).toArray();
        private final double[] values = new double[places.length];
        private final Grace grace = new Grace();
        private final Sensor[] watched;
        private final LocalCalendar calendar;
        private Phase phase = Phase.LEARNING;
        private int blamed;

        Watching(Sources sources) {
            watched = sensors.stream().map(sources.sensors()::get).toArray(Sensor[]::new);
            calendar = sources.calendar();
        }

        @Override
        public Verdict evaluate(Moment now, boolean active, Finding finding) {
            int absent = readSensors();
            boolean hasDate = dated && now.dated();
            boolean abnormal = detector.step(values, hasDate ? hourOf(now) : Double.NaN, active);
            finding.set(detector.score(), places[detector.cause()], Finding.NO_LEAD);
            if (hasDate) {
                grace.renew();
            }
            phase = Phase.of(abnormal, active, detector.hasLearned());
            if (phase == Phase.ABNORMAL) {
                return blame(now, hasDate);
            }
            if (phase == Phase.SUBSIDING) {
                return whetherItHasEnded(now, hasDate, finding);
            }
            if (phase == Phase.FORGOTTEN) {
                return Verdict.LEARNING;
            }
            if (absent != NONE) {
                return without(absent, finding);
            }
            return phase == Phase.WATCHING ? Verdict.CLEAR : Verdict.LEARNING;
        }

        private double hourOf(Moment now) {
            return (double) (calendar.millisOfWeek(now.epochMillis()) % Durations.DAY) / Durations.HOUR;
        }

        /** An anomaly that shows without a date can be seen to end without one too. */
        private Verdict blame(Moment now, boolean hasDate) {
            blamed = detector.cause();
            if (!hasDate) {
                grace.end(now);
            }
            return Verdict.MET;
        }

        /** A standing anomaly can end only while the sensor that is to blame can be seen, and judged in full. */
        private Verdict whetherItHasEnded(Moment now, boolean hasDate, Finding finding) {
            if (Double.isNaN(values[blamed])) {
                return without(blamed, finding);
            }
            return !hasDate && detector.needsTheHour(blamed) && grace.lasts(now) ? Verdict.UNCONFIRMED : Verdict.CLEAR;
        }

        private Verdict without(int unseen, Finding finding) {
            finding.set(detector.score(), places[unseen], Finding.NO_LEAD);
            return Verdict.without(watched[unseen]);
        }

        /** Returns the place of one that has no value, a failed one if there is any. */
        private int readSensors() {
            int absent = NONE;
            for (int s = 0; s < watched.length; s++) {
                values[s] = watched[s].value();
                if (watched[s].health().failed() || (absent == NONE && Double.isNaN(values[s]))) {
                    absent = s;
                }
            }
            return absent;
        }

        @Override
        public OptionalLong learnMillis() {
            return OptionalLong.of(learnSamples * periodMillis);
        }

        @Override
        public void acceptAsNormal() {
            detector.acceptAsNormal();
        }

        @Override
        public List<Part> learned(String owner) {
            String signals = Stream.of(watched)
                    .map(sensor ->
                            "\n" + sensor.spec().name() + "\t" + sensor.spec().unit())
                    .collect(joining());
            return List.of(new Part("anomaly\t" + owner + "\t" + learnSamples + "\t" + periodMillis + signals, this));
        }

        /** Since 2, a watch that has been relieved has forgotten what it knew. */
        @Override
        public int revision() {
            return 2;
        }

        @Override
        public void exchange(State state, int revision) {
            blamed = state.exchange(blamed);
            detector.exchange(state);
        }

        @Override
        public void migrate(int fromRevision) {
            detector.forgetRelievedWatches();
        }
    }
}
