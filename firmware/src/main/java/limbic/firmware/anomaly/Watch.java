package limbic.firmware.anomaly;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Watches one series through its running means over 1, 8, 64, … samples, so that a spike and a small, lasting shift are
 * both seen. A series that drifts is also judged by its sudden changes.
 */
final class Watch {
    /** Learning lags by one of these blocks, which is how long a fault may take to show. */
    private static final int BLOCKS_TO_LEARN = 8;

    /** Of the lengths of neighbouring means. Seven of them then span a second to three days. */
    private static final int RATIO = 8;

    /** Tuned: a mean is judged once this many of its lengths have been seen. */
    private static final int LEAST_LENGTHS_SEEN = 50;

    /** The aim: a healthy signal should go this long without an alarm. */
    private static final double QUIET_MILLIS = 15.0 * Durations.DAY;

    /** Tuned: single samples have heavier tails than their means, and sudden changes heavier still. */
    private static final double SAMPLE_MARGIN = 1.7;

    private static final double MEAN_MARGIN = 1.17;
    private static final double LONG_MEAN_MARGIN = 1.4;
    private static final double CHANGE_MARGIN = 3;

    /** Tuned: a lasting shift smaller than this many deviations of the samples is never an alarm. */
    private static final double LEAST_SHIFT = 0.6;

    /**
     * Tuned: with the daily shape taken out, slow weather is all that is left. It may roam this many of the whole
     * signal's deviations.
     */
    private static final double WEATHER = 4;

    /** Tuned: a signal whose edges are widened more than this is judged by its sudden changes too. */
    private static final double DRIFTING = 2;

    /** As shares of the mean: a float's rounding, and the last digit of a signal that has never moved. */
    private static final double ROUNDING = 1e-6;

    private static final double FLICKER = 1e-2;

    /** No edge is nearer than so many of the signal's last digits, however seldom it has moved. */
    static final double LEAST_DIGITS = 1.5;

    /** Keeps the edges of a signal that is always zero apart. */
    private static final double LEAST_DISTANCE = 1e-12;

    private final LearningTime learning;
    private final @Nullable Watch whole;
    private final double quietSamples;
    private final double[] lengths;
    private final double[] rates;
    private final double[] means;
    private final NormalRange[] ranges;
    private final NormalRange change = new NormalRange();
    private long samples;
    private long inBlock;
    private int abnormalRun;
    private boolean drifts;
    private double resolution;

    /** {@code whole} watches the signal of which this one watches a part, if there is one. */
    Watch(LearningTime learning, long periodMillis, @Nullable Watch whole) {
        this.whole = whole;
        this.learning = learning;
        quietSamples = QUIET_MILLIS / periodMillis;
        lengths = DoubleStream.iterate(
                        1, length -> length <= RATIO || length <= blockSamples(), length -> RATIO * length)
                .toArray();
        rates = DoubleStream.of(lengths).map(length -> 1 / length).toArray();
        means = new double[lengths.length];
        ranges = Stream.generate(NormalRange::new).limit(lengths.length).toArray(NormalRange[]::new);
    }

    private long blockSamples() {
        return Math.max(1, learning.samples / BLOCKS_TO_LEARN);
    }

    void resolution(double lastDigit) {
        resolution = lastDigit;
    }

    boolean hasLearned() {
        return samples >= learning.samples;
    }

    boolean hasBegun() {
        return samples > 0;
    }

    /** The score of a single sample that is known only to lie between two values. It learns nothing. */
    double leastScore(double least, double most) {
        return ranges[0].score(Math.max(least, Math.min(ranges[0].mean(), most)));
    }

    double usual() {
        return ranges[0].mean();
    }

    /** The share of its variance that lies between blocks. */
    double slowShare() {
        return ranges[1].slowShare();
    }

    boolean hasVaried() {
        return ranges[0].hasVaried();
    }

    /**
     * Returns the score, which is 0 while it is learning. A sample that scores {@code abnormal} or more is not learned.
     */
    double step(double value, double abnormal) {
        boolean judging = hasLearned();
        samples++;
        double jump = samples == 1 ? 0 : value - means[1];
        double score = judging && drifts ? change.score(jump) : 0;
        score = Math.max(score, smooth(value, judging, abnormal));
        if (score < abnormal) {
            learn(jump, !judging);
        } else if (abnormalRun < RATIO && ++abnormalRun == RATIO) {
            dropUnlearned();
        }
        return score;
    }

    /** Moves the means on, and returns the highest of their scores. */
    private double smooth(double value, boolean judging, double abnormal) {
        double score = 0;
        for (int k = 0; k < means.length; k++) {
            // What a shorter mean has already caught is kept out of the longer ones, which would linger after it.
            if (score < abnormal || (k == 1 && drifts)) {
                means[k] += (value - means[k]) * (samples < lengths[k] ? 1.0 / samples : rates[k]);
            }
            if (judging && (k <= 1 || LEAST_LENGTHS_SEEN * lengths[k] <= samples)) {
                score = Math.max(score, ranges[k].score(means[k]));
            }
        }
        return score;
    }

    private void learn(double jump, boolean trusted) {
        abnormalRun = 0;
        change.observe(jump);
        for (int k = 0; k < means.length; k++) {
            // A long mean's first values are of a few samples only, and would set records that hide faults for months.
            if (k <= 1 || samples >= lengths[k]) {
                ranges[k].observe(means[k]);
            }
        }
        if (++inBlock >= blockSamples() || samples == learning.samples) {
            inBlock = 0;
            change.endBlock(trusted);
            for (NormalRange range : ranges) {
                range.endBlock(trusted);
            }
            setEdges();
        }
    }

    private void setEdges() {
        double widening = ranges[1].driftWidening();
        drifts = widening > DRIFTING;
        double flicker = (hasVaried() ? ROUNDING : FLICKER) * Math.abs(ranges[0].mean()) + LEAST_DISTANCE;
        flicker = Math.max(flicker, LEAST_DIGITS * resolution);
        double weather = whole == null ? 0 : WEATHER * Math.sqrt(ranges[1].slowShare()) * whole.ranges[0].deviation();
        double leastDistance = Math.max(LEAST_SHIFT * ranges[0].deviation(), Math.max(weather, flicker));
        for (int k = 0; k < ranges.length; k++) {
            ranges[k].setEdges((double) blockSamples(), quietSamples, marginOf(k), leastDistance, widening);
        }
        change.setEdges((double) blockSamples(), quietSamples, CHANGE_MARGIN, flicker, 1);
    }

    private static double marginOf(int mean) {
        if (mean == 0) {
            return SAMPLE_MARGIN;
        }
        return mean == 1 ? MEAN_MARGIN : LONG_MEAN_MARGIN;
    }

    private void dropUnlearned() {
        inBlock = 0;
        change.dropUnlearned();
        for (NormalRange range : ranges) {
            range.dropUnlearned();
        }
    }

    void forget() {
        samples = 0;
        inBlock = 0;
        change.forget();
        for (NormalRange range : ranges) {
            range.forget();
        }
    }

    void exchange(State state) {
        samples = state.exchange(samples);
        inBlock = state.exchange(inBlock);
        abnormalRun = state.exchange(abnormalRun);
        drifts = state.exchange(drifts);
        state.exchange(means);
        change.exchange(state);
        for (NormalRange range : ranges) {
            range.exchange(state);
        }
    }
}
