package limbic.firmware.anomaly;

import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** Scores several sensors, and names the one most to blame. A score of 1 is the edge of normal. */
public final class Detector {
    /** Fewer samples than this say too little about what is normal. */
    public static final int LEAST_LEARN_SAMPLES = 16;

    /** Tuned: a standing anomaly ends below this score. */
    private static final double RELEASE = 0.92;

    /** Only keeps what is shown finite. */
    private static final double HIGHEST_SCORE = 1e6;

    private final SensorWatch[] watches;
    private final double sensitivity;
    private final long samplesADay;
    private long samplesToday;
    private double score;
    private int cause;

    /** {@code sensitivity} multiplies the score. */
    public Detector(int sensors, long learnSamples, long periodMillis, double sensitivity) {
        long enough = Math.max(LEAST_LEARN_SAMPLES, learnSamples);
        watches = Stream.generate(() -> new SensorWatch(enough, periodMillis))
                .limit(sensors)
                .toArray(SensorWatch[]::new);
        this.sensitivity = sensitivity;
        samplesADay = Math.max(1, Durations.DAY / periodMillis);
    }

    /**
     * Takes one sample of every sensor, NaN where it is missing, and returns whether they are abnormal.
     *
     * @param hour of the local day, or NaN
     * @param standing whether an anomaly has already been declared
     */
    public boolean step(double[] values, double hour, boolean standing) {
        double abnormal = (standing ? RELEASE : 1) / sensitivity;
        boolean newDay = ++samplesToday > samplesADay;
        samplesToday = newDay ? 1 : samplesToday;
        score = 0;
        for (int s = 0; s < watches.length; s++) {
            if (newDay) {
                watches[s].endDay();
            }
            double own = Double.isNaN(values[s]) ? 0 : watches[s].step(values[s], hour, abnormal);
            if (own > score) {
                score = own;
                cause = s;
            }
        }
        return score >= abnormal;
    }

    public double score() {
        return Math.min(sensitivity * score, HIGHEST_SCORE);
    }

    /** The place of the sensor with the highest score. */
    public int cause() {
        return cause;
    }

    /** Whether it can judge any sensor yet. */
    public boolean hasLearned() {
        for (SensorWatch watch : watches) {
            if (watch.hasLearned()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a sensor is judged against its usual day, so that without the hour only gross faults show. */
    public boolean needsTheHour(int sensor) {
        return watches[sensor].needsTheHour();
    }

    /** For state from before each did so by itself. */
    public void forgetRelievedWatches() {
        for (SensorWatch watch : watches) {
            watch.relievePlainWatch();
        }
    }

    /** The sensors that are abnormal learn anew. The others go on watching. */
    public void acceptAsNormal() {
        for (SensorWatch watch : watches) {
            if (sensitivity * watch.score() >= RELEASE) {
                watch.forget();
            }
        }
    }

    public void exchange(State state) {
        samplesToday = state.exchange(samplesToday);
        for (SensorWatch watch : watches) {
            watch.exchange(state);
        }
    }
}
