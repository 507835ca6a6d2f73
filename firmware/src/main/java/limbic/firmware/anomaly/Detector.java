package limbic.firmware.anomaly;

import java.util.Arrays;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** Scores several sensors by themselves and by their relations, and names the one to blame. 1 is the edge of normal. */
public final class Detector {
    /** Fewer samples than this say too little about what is normal. */
    public static final int LEAST_LEARN_SAMPLES = 16;

    /** Tuned: a standing anomaly ends below this score. */
    private static final double RELEASE = 0.9;

    /** Tuned: each sensor is another chance of a false alarm, so their own edges widen by this times ln n. */
    private static final double CROWD_MARGIN = 0.15;

    /** Only keeps what is shown finite. */
    static final double HIGHEST_SCORE = 1e6;

    /** A fault that grows so soon after an announcement, or after a start or a change of mode, is the same fault. */
    private static final int ONSET_SAMPLES = 8;

    private static final int START_SAMPLES = 64;

    private final SensorMonitor[] monitors;
    private final Relations[] groups;
    private final LearningTime learning;
    private final long samplesADay;
    private long samplesToday;
    private double score;
    private int cause;
    private boolean furtherFault;
    private int onsetSamples = START_SAMPLES;

    /** {@code sensitivity} multiplies the score. */
    public Detector(int sensors, long learnSamples, long periodMillis, double sensitivity) {
        learning = new LearningTime(Math.max(LEAST_LEARN_SAMPLES, learnSamples));
        double margin = 1 + CROWD_MARGIN * Math.log(Math.max(1, sensors));
        monitors = Stream.generate(() -> new SensorMonitor(learning, periodMillis, margin, sensitivity))
                .limit(sensors)
                .toArray(SensorMonitor[]::new);
        groups = new Relations[(sensors + Relations.MOST_SENSORS - 1) / Relations.MOST_SENSORS];
        Arrays.setAll(
                groups, g -> new Relations(monitors, g * sensors / groups.length, (g + 1) * sensors / groups.length));
        learnFor(learning.samples);
        samplesADay = Math.max(1, Durations.DAY / periodMillis);
    }

    private void learnFor(long samples) {
        learning.samples = samples;
        for (Relations group : groups) {
            group.learnFor(samples);
        }
    }

    public long learnSamples() {
        return learning.samples;
    }

    /** It begins anew, and learns from fewer samples. */
    public void hurry(long samples) {
        learnFor(Math.max(LEAST_LEARN_SAMPLES, samples));
        for (SensorMonitor monitor : monitors) {
            monitor.forget();
        }
        for (Relations group : groups) {
            group.forget();
        }
    }

    /**
     * Takes one sample of every sensor, NaN where it is missing, and returns whether they are abnormal.
     *
     * @param hourOfWeek since Monday 00:00 on the local clock, or NaN
     * @param standing whether an anomaly has already been declared
     */
    public boolean step(double[] values, double hourOfWeek, boolean standing) {
        double abnormal = standing ? RELEASE : 1;
        boolean newDay = ++samplesToday > samplesADay;
        samplesToday = newDay ? 1 : samplesToday;
        for (int s = 0; s < monitors.length; s++) {
            if (newDay) {
                monitors[s].watch.endDay();
            }
            monitors[s].step(values[s], hourOfWeek, abnormal);
        }
        for (Relations group : groups) {
            group.step(abnormal);
        }
        score = 0;
        for (int s = 0; s < monitors.length; s++) {
            if (monitors[s].evidence.score > score) {
                score = monitors[s].evidence.score;
                cause = s;
            }
        }
        seekAFurtherFault(values, standing);
        return score >= abnormal;
    }

    /** What is known of a sensor does not fade while it is missing. */
    private void seekAFurtherFault(double[] values, boolean standing) {
        furtherFault = false;
        // A power cut may have lost what was announced.
        if (standing && onsetSamples > ONSET_SAMPLES && !knowsOfAFault()) {
            announce();
        }
        for (int s = 0; s < monitors.length; s++) {
            Evidence evidence = monitors[s].evidence;
            if (!standing) {
                monitors[s].announced.clear();
            } else if (!Double.isNaN(values[s]) && monitors[s].announced.isOutdoneBy(evidence)) {
                if ((onsetSamples > 0 && isKnown(s)) || followsFromAKnownFault(s)) {
                    monitors[s].announced.add(evidence);
                } else if (!furtherFault || isMoreOfANovelty(s, cause)) {
                    furtherFault = true;
                    cause = s;
                }
            }
        }
        onsetSamples = Math.max(0, onsetSamples - 1);
    }

    /** A new fault also moves what is expected of a sensor that was faulty before. */
    private boolean isMoreOfANovelty(int sensor, int other) {
        return isKnown(sensor) == isKnown(other)
                ? monitors[sensor].evidence.score > monitors[other].evidence.score
                : isKnown(other);
    }

    /** A sensor that is predicted from a faulty one seems faulty too. */
    private boolean followsFromAKnownFault(int sensor) {
        Evidence evidence = monitors[sensor].evidence;
        return !monitors[sensor].announced.isKnown() && (isKnown(evidence.first) || isKnown(evidence.second));
    }

    private boolean knowsOfAFault() {
        boolean knows = false;
        for (SensorMonitor monitor : monitors) {
            knows |= monitor.announced.isKnown();
        }
        return knows;
    }

    /** Whether it has been announced as abnormal, under the anomaly that stands. */
    public boolean isKnown(int sensor) {
        return sensor != Evidence.NOBODY && monitors[sensor].announced.isKnown();
    }

    /** Whether an anomaly stands, and the sensor to blame shows more than has been announced. */
    public boolean hasAFurtherFault() {
        return furtherFault;
    }

    /** What is abnormal now has been made known. */
    public void announce() {
        onsetSamples = Math.max(onsetSamples, ONSET_SAMPLES);
        for (SensorMonitor monitor : monitors) {
            monitor.announced.add(monitor.evidence);
        }
    }

    /** After a change of mode: the faults that were announced in the other are no news. */
    public void takeOverFrom(Detector other) {
        onsetSamples = START_SAMPLES;
        for (int s = 0; s < monitors.length; s++) {
            monitors[s].announced.copy(other.monitors[s].announced);
        }
    }

    /** The next sample does not follow on from the last. So many are known to have been missed. */
    public void interrupt(long missedSamples) {
        for (SensorMonitor monitor : monitors) {
            monitor.miss(missedSamples);
        }
        for (Relations group : groups) {
            group.interrupt();
        }
    }

    /** The highest of any sensor. */
    public double score() {
        return Math.min(score, HIGHEST_SCORE);
    }

    /** The place of the sensor with a further fault, or else with the highest score. */
    public int cause() {
        return cause;
    }

    public Evidence evidence() {
        return monitors[cause].evidence;
    }

    /** A sensor's value as the others predict it, or else its usual one. NaN until it has learned. */
    public double expected(int sensor) {
        return monitors[sensor].watch.hasLearned() ? monitors[sensor].expected : Double.NaN;
    }

    /** Whether a sensor's last value may be a glitch that it could not yet judge. */
    public boolean doubts(int sensor) {
        return monitors[sensor].wild;
    }

    /** Whether it can judge any sensor yet. */
    public boolean hasLearned() {
        for (SensorMonitor monitor : monitors) {
            if (monitor.watch.hasLearned()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a sensor is judged against its usual day, so that without the hour only gross faults show. */
    public boolean needsTheHour(int sensor) {
        return monitors[sensor].watch.needsTheHour();
    }

    /** For state from before each did so by itself. */
    public void forgetRelievedWatches() {
        for (SensorMonitor monitor : monitors) {
            monitor.watch.relievePlainWatch();
        }
    }

    /** The sensors that are abnormal by themselves learn anew, and so do the relations. The others go on watching. */
    public void acceptAsNormal() {
        for (Relations group : groups) {
            group.forgetIfAbnormal();
        }
        for (SensorMonitor monitor : monitors) {
            if (!monitor.isSound() && monitor.evidence.score >= RELEASE) {
                monitor.forget();
            }
        }
    }

    /** What depends on no sensor. */
    public void exchangeTimes(State state) {
        samplesToday = state.exchange(samplesToday);
        long samples = state.exchange(learning.samples);
        if (state.restores()) {
            learnFor(samples);
        }
    }

    /** What is one sensor's own, so that it outlasts changes to the others. */
    public void exchangeSensor(State state, int sensor) {
        monitors[sensor].exchangeAll(state);
    }

    /** Revision 1 has only the sensors' own watches, 2 has those and the relations, and 3 only the relations. */
    public void exchange(State state, int revision) {
        if (revision <= 2) {
            samplesToday = state.exchange(samplesToday);
            for (SensorMonitor monitor : monitors) {
                monitor.watch.exchange(state);
            }
        }
        for (int s = 0; s < monitors.length && revision == 2; s++) {
            monitors[s].exchange(state);
        }
        for (int g = 0; g < groups.length && revision >= 2; g++) {
            groups[g].exchange(state);
        }
    }
}
