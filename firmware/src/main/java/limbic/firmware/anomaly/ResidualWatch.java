package limbic.firmware.anomaly;

import java.util.Arrays;
import java.util.stream.Stream;
import limbic.firmware.learn.State;

/** Watches what a {@link Relation} fails to predict: each residual, its means over 8 and 64 samples, and its noise. */
final class ResidualWatch {
    /** Tuned: the deviations to the edge of the first two statistics, and of the slow ones, which have seen less. */
    private static final double QUICK_DEVIATIONS = 4.5;

    private static final double SLOW_DEVIATIONS = 6;

    /**
     * Tuned: a residual that wanders from block to block follows something unseen, and its edges widen by up to this.
     */
    private static final double WANDER_MARGIN = 2;

    /** A mean is held just beyond its edge, so that it does not linger after a large fault. */
    private static final double HIGHEST_MEAN_SCORE = 1.05;

    private static final double UNREMARKABLE = 0.5;

    private static final int SAMPLE = 0;
    private static final int SHORT_MEAN = 1;
    private static final int LONG_MEAN = 2;
    private static final int NOISE = 3;

    /** The short mean once more, but never held back. It is not judged. */
    private static final int UNCAPPED = 4;

    private static final double SHORT_LENGTH = 8;
    private static final double LONG_LENGTH = 64;
    private static final double NOISE_LENGTH = 16;

    private final NormalRange[] ranges =
            Stream.generate(NormalRange::new).limit(UNCAPPED).toArray(NormalRange[]::new);
    private final double[] statistics = new double[UNCAPPED + 1];
    private long learnSamples;
    private long blockSamples;
    private long samples;
    private long inBlock;
    private double sampleScore;
    private double noiseLead;

    void learnFor(long samplesInAll, long samplesABlock) {
        learnSamples = samplesInAll;
        blockSamples = samplesABlock;
    }

    /** Returns the score, which is 0 while it is learning. */
    double step(double residual) {
        statistics[UNCAPPED] += (residual - statistics[UNCAPPED]) / SHORT_LENGTH;
        statistics[SAMPLE] = residual;
        sampleScore = samples < learnSamples ? 0 : ranges[SAMPLE].evenScore(residual);
        double level = Math.max(sampleScore, follow(SHORT_MEAN, residual, 1 / SHORT_LENGTH));
        // What a quick statistic has caught is kept out of the slow ones.
        level = Math.max(level, follow(LONG_MEAN, residual, level < 1 ? 1 / LONG_LENGTH : 0));
        // The root makes the noise nearly Gaussian, so that a few large jumps do not pass for it.
        double size = Math.sqrt(Math.abs(residual - statistics[SHORT_MEAN]));
        double noise = follow(NOISE, size, level < 1 ? 1 / NOISE_LENGTH : 0);
        noiseLead = noise - level;
        return Math.max(level, noise);
    }

    /** Moves a running mean on, and returns its score. Noise that is less than usual has none. */
    private double follow(int statistic, double value, double rate) {
        double mean = statistics[statistic] + (value - statistics[statistic]) * rate;
        NormalRange range = ranges[statistic];
        double score =
                samples < learnSamples ? 0 : range.evenScore(statistic == NOISE ? Math.max(mean, range.mean()) : mean);
        statistics[statistic] =
                score > HIGHEST_MEAN_SCORE ? mean - (mean - range.mean()) * (1 - HIGHEST_MEAN_SCORE / score) : mean;
        return score;
    }

    /**
     * The last residual and its short mean, in their deviations. Of sensors that predict each other, the faulty one's
     * is the largest, whereas their scores also depend on the records that each happened to set.
     */
    double standardised() {
        double sample = statistics[SAMPLE] / ranges[SAMPLE].deviation();
        double mean = statistics[UNCAPPED] / ranges[SHORT_MEAN].deviation();
        return samples < learnSamples ? 0 : Math.sqrt(sample * sample + mean * mean);
    }

    /** Whether the last score was that of the noise, and the residual itself says little. */
    boolean isNoisy() {
        return sampleScore < UNREMARKABLE && noiseLead > 0;
    }

    /** Learns the last residual. No edge is nearer than {@code leastDistance}. */
    void learn(double leastDistance) {
        samples++;
        for (int k = 0; k < ranges.length; k++) {
            ranges[k].observe(statistics[k]);
        }
        if (++inBlock >= blockSamples || samples == learnSamples) {
            inBlock = 0;
            for (NormalRange range : ranges) {
                range.endBlock(samples <= learnSamples);
            }
            double widening = 1 + WANDER_MARGIN * ranges[SHORT_MEAN].slowShare();
            for (int k = 0; k < ranges.length; k++) {
                // Successive samples are no independent looks at where the residual may go.
                double looks = ranges[Math.max(k, SHORT_MEAN)].crossings((double) blockSamples);
                ranges[k].setResidualEdges(
                        k < LONG_MEAN ? QUICK_DEVIATIONS : SLOW_DEVIATIONS,
                        looks,
                        k == NOISE ? 1 : widening,
                        k == NOISE ? Math.sqrt(leastDistance) : leastDistance);
            }
        }
    }

    /** What its means have gathered was another sensor's fault, or is over. */
    void rest() {
        for (int k = 0; k < ranges.length; k++) {
            statistics[k] = ranges[k].mean();
        }
        statistics[UNCAPPED] = 0;
    }

    void dropUnlearned() {
        inBlock = 0;
        for (NormalRange range : ranges) {
            range.dropUnlearned();
        }
    }

    void forget() {
        samples = 0;
        inBlock = 0;
        Arrays.fill(statistics, 0);
        for (NormalRange range : ranges) {
            range.forget();
        }
    }

    void exchange(State state) {
        samples = state.exchange(samples);
        inBlock = state.exchange(inBlock);
        state.exchange(statistics);
        for (NormalRange range : ranges) {
            range.exchange(state);
        }
    }
}
