package limbic.firmware.anomaly;

import limbic.firmware.learn.State;

/**
 * Scores one sensor. At first it watches the value itself. Once the daily shape is known, a second watch learns the
 * departure from that shape, and then takes over. A value that stays the same for unusually long scores too.
 */
final class SensorWatch {
    private enum Stage {
        /** The value itself is watched. */
        PLAIN,
        /** As before, while the second watch learns the departure from the daily shape. */
        LEARNING_THE_SHAPE,
        /** That departure is watched. */
        SHAPED,
        /** Without the hour, a value is normal if it would be at any hour. Meanwhile the first watch learns anew. */
        UNDATED
    }

    /** Tuned: frozen is this many times the longest normal run of equal values, and some samples more. */
    private static final int FROZEN_RUNS = 5;

    private static final int FROZEN_SAMPLES = 60;

    private final Watch plain;
    private final Watch shaped;
    private final DailyShape shape = new DailyShape();
    private Stage stage = Stage.PLAIN;
    private double previous;
    private long run;
    private long longestRun;
    private double score;
    private boolean isFrozen;

    SensorWatch(LearningTime learning, long periodMillis) {
        plain = new Watch(learning, periodMillis, null);
        shaped = new Watch(learning, periodMillis, plain);
    }

    /** {@code hour} is of the local day, or NaN if that is not known. A value that {@code mayRest} is not frozen. */
    double step(double value, double hour, double abnormal, boolean mayRest) {
        boolean judging = hasLearned();
        stage = stageAt(hour);
        if (stage == Stage.SHAPED) {
            relievePlainWatch();
            score = shaped.step(value - shape.at(hour), abnormal);
        } else if (stage == Stage.UNDATED) {
            score = shaped.leastScore(value - shape.highest(), value - shape.lowest());
            if (score < abnormal) {
                plain.step(value, abnormal);
            }
        } else {
            score = plain.step(value, abnormal);
            if (stage == Stage.LEARNING_THE_SHAPE && score < abnormal) {
                shaped.step(value - shape.at(hour), abnormal);
            }
        }
        double frozen = frozenScore(value, judging, abnormal) * (mayRest ? 0 : 1);
        isFrozen = frozen > score;
        score = isFrozen ? frozen : score;
        if (score < abnormal && !Double.isNaN(hour)) {
            shape.observe(hour, value);
        }
        return score;
    }

    private Stage stageAt(double hour) {
        if (shape.isKnown() && !Double.isNaN(hour)) {
            return shaped.hasLearned() ? Stage.SHAPED : Stage.LEARNING_THE_SHAPE;
        }
        return needsTheHour() ? Stage.UNDATED : Stage.PLAIN;
    }

    private double frozenScore(double value, boolean judging, double abnormal) {
        double edge = (double) (FROZEN_RUNS * longestRun + FROZEN_SAMPLES);
        boolean ended = value != previous;
        if (!judging || (ended && run < abnormal * edge)) {
            longestRun = Math.max(longestRun, run);
        }
        run = ended ? 1 : run + 1;
        previous = value;
        // A signal that never moved while it was learned is allowed to stay still.
        return judging && plain.hasVaried() ? run / edge : 0;
    }

    boolean hasLearned() {
        return plain.hasLearned() || shaped.hasLearned();
    }

    /** The share of its departures that lasts for a block or more. */
    double slowShare() {
        return shaped.hasBegun() ? Math.max(shaped.slowShare(), plain.slowShare()) : plain.slowShare();
    }

    /** Whether it stood still through all that was learned. */
    boolean hasNeverMoved() {
        return hasLearned() && !plain.hasVaried() && !shaped.hasVaried();
    }

    boolean needsTheHour() {
        return shaped.hasLearned() && !plain.hasLearned();
    }

    /** A watch that no longer learns would soon be wrong about what is normal. Only the signal's spread is kept. */
    void relievePlainWatch() {
        if (shaped.hasLearned() && plain.hasBegun()) {
            plain.forget();
        }
    }

    /** The step of the sensor's last digit, or 0. */
    void resolution(double lastDigit) {
        plain.resolution(lastDigit);
        shaped.resolution(lastDigit);
    }

    /** Whether its last score was for standing still. */
    boolean isFrozen() {
        return isFrozen;
    }

    /** What it usually reads, at the hour of its last sample if that was known. */
    double usual(double hour) {
        if (stage == Stage.SHAPED) {
            return shaped.usual() + shape.at(hour);
        }
        return stage == Stage.UNDATED ? shaped.usual() : plain.usual();
    }

    void endDay() {
        shape.endDay();
    }

    void forget() {
        plain.forget();
        shaped.forget();
        shape.forget();
        run = 0;
        longestRun = 0;
        score = 0;
    }

    void exchange(State state) {
        plain.exchange(state);
        shaped.exchange(state);
        shape.exchange(state);
        previous = state.exchange(previous);
        run = state.exchange(run);
        longestRun = state.exchange(longestRun);
        score = state.exchange(score);
    }
}
