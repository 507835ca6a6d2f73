package limbic.firmware.anomaly;

import limbic.firmware.learn.State;

/**
 * What is normal for one statistic, such as a sensor's mean over eight samples.
 *
 * <p>It learns a block at a time, and only once the next block has passed without an alarm too. So the slow start of a
 * fault is thrown away with the fault, and never becomes normal.
 */
final class NormalRange {
    /** Eight times the time to learn, so that seasons are followed and a slow fault is not. */
    private static final double MEMORY_BLOCKS = 64;

    /** A record fades by this much with each block. */
    private static final double RECORD_KEPT = 1 - 0.5 / MEMORY_BLOCKS;

    /** Tuned: the edge lies at least this many times as far out as the record. */
    private static final double LEAST_RECORD_MARGIN = 1.2;

    /** Tuned: how fast that margin grows as the time seen falls short of the quiet time. */
    private static final double RECORD_MARGIN_POWER = 1.45;

    /** About the record of a thousand Gaussian samples, in deviations. A larger one shows heavy tails. */
    private static final double GAUSSIAN_RECORD = 3.2;

    /** Tuned: the most that heavy tails widen the margin. */
    private static final double MOST_TAIL_MARGIN = 2;

    /** Rice's formula holds for many crossings, so at least these are assumed for the quiet time and the time seen. */
    private static final double LEAST_QUIET_CROSSINGS = 10;

    private static final double LEAST_SEEN_CROSSINGS = 4;

    /** Tuned: a drifting signal's edges widen by gain × slow share ^ power / independent looks ^ power. */
    private static final double DRIFT_GAIN = 2.3;

    private static final double SLOW_SHARE_POWER = 6;
    private static final double LOOKS_POWER = 1.5;

    /** These keep that widening finite for a signal that only ever climbs. */
    private static final double LEAST_LOOKS = 0.05;

    private static final double MOST_WIDENING = 100;

    /** Tuned, for a residual: the margin beyond its record, and the crossings at which its edges are twice as wide. */
    private static final double RESIDUAL_RECORD_MARGIN = 1.6;

    private static final double FEW_CROSSINGS = 12;

    private Block filling = new Block();
    private Block onProbation = new Block();

    /** 1 or 0. */
    private long above;

    private double blocks;
    private double mean;
    private double variance;
    private double crossingsASample;
    private double recordUp;
    private double recordDown;
    private double lastBlockMean;
    private double varianceOfBlocks;
    private double varianceOfBlockSteps;
    private double perUp;
    private double perDown;

    /** 1 at the edge of normal. */
    double score(double value) {
        return Math.max((value - mean) * perUp, (mean - value) * perDown);
    }

    /** The same, and quicker, between the edges of a residual. */
    double evenScore(double value) {
        return Math.abs(value - mean) * perUp;
    }

    void observe(double value) {
        filling.add(value);
        // By the sign bit, because a branch on noise is guessed wrong half of the time.
        long isAbove = Double.doubleToRawLongBits((blocks > 0 ? mean : filling.mean()) - value) >>> (Long.SIZE - 1);
        filling.crossings += isAbove & ~above;
        above = isAbove;
    }

    /** Ends a block. One that is {@code trusted} is learned at once. */
    void endBlock(boolean trusted) {
        Block cleared = onProbation;
        learn(cleared);
        onProbation = filling;
        filling = cleared;
        if (trusted) {
            learn(onProbation);
        }
    }

    private void learn(Block block) {
        if (block.count == 0) {
            return;
        }
        double step = block.mean() - lastBlockMean;
        varianceOfBlockSteps += blocks == 0 ? 0 : (step * step / 2 - varianceOfBlockSteps) / blocks;
        lastBlockMean = block.mean();
        blocks = Math.min(blocks + 1, MEMORY_BLOCKS);
        double before = block.mean() - mean;
        mean += before / blocks;
        double between = before * (block.mean() - mean);
        varianceOfBlocks += (between - varianceOfBlocks) / blocks;
        variance += (block.variance() + between - variance) / blocks;
        crossingsASample += ((double) block.crossings / block.count - crossingsASample) / blocks;
        recordUp = Math.max(RECORD_KEPT * recordUp, block.most - mean);
        recordDown = Math.max(RECORD_KEPT * recordDown, mean - block.least);
        block.clear();
    }

    /**
     * Sets the edges of normal. By Rice's formula, a Gaussian signal that crosses its mean n times strays about √(2 ln
     * n) deviations from it. The edge lies beyond that for {@code quietSamples}. For other signals it also lies beyond
     * the record, by a margin that is wider the less has been seen.
     */
    void setEdges(double blockSamples, double quietSamples, double margin, double leastDistance, double widening) {
        double seenSamples = blocks * blockSamples;
        double rate = Math.max(crossingsASample, 2 / seenSamples);
        double strayInQuietTime = Math.sqrt(2 * Math.log(Math.max(LEAST_QUIET_CROSSINGS, rate * quietSamples)));
        double straySoFar = Math.sqrt(2 * Math.log(Math.max(LEAST_SEEN_CROSSINGS, rate * seenSamples)));
        // A signal with heavy tails, such as a house's load, breaks its records by more.
        double tails = variance > 0
                ? Math.min(MOST_TAIL_MARGIN, Math.max(recordUp, recordDown) / deviation() / GAUSSIAN_RECORD)
                : 1;
        double recordMargin = Math.max(
                Math.max(LEAST_RECORD_MARGIN, tails), Math.pow(strayInQuietTime / straySoFar, RECORD_MARGIN_POWER));
        double distance = Math.max(margin * strayInQuietTime * deviation(), leastDistance);
        perUp = 1 / (widening * Math.max(distance, recordMargin * recordUp));
        perDown = 1 / (widening * Math.max(distance, recordMargin * recordDown));
    }

    /** The edges of a residual, which are wider the fewer {@code looks} it has had. */
    void setResidualEdges(double deviations, double looks, double widening, double leastDistance) {
        double distance = Math.max(deviations * deviation(), RESIDUAL_RECORD_MARGIN * Math.max(recordUp, recordDown));
        perUp = 1 / Math.max(leastDistance, widening * distance * (1 + FEW_CROSSINGS / (looks + 1)));
        perDown = perUp;
    }

    /** How often it has risen through its mean, in all that it remembers. */
    double crossings(double blockSamples) {
        return crossingsASample * blocks * blockSamples;
    }

    /**
     * How far to widen the edges of a signal that drifts, whose few independent looks say little about where it may go.
     * It is 1 for a signal that keeps coming back.
     */
    double driftWidening() {
        if (slowShare() == 0) {
            return 1;
        }
        double looks = Math.max(LEAST_LOOKS, blocks * Math.min(1, varianceOfBlockSteps / varianceOfBlocks));
        return Math.min(
                MOST_WIDENING, 1 + DRIFT_GAIN * Math.pow(slowShare(), SLOW_SHARE_POWER) / Math.pow(looks, LOOKS_POWER));
    }

    /** The share of the variance that lies between blocks, and not within them. */
    double slowShare() {
        return variance > 0 && varianceOfBlocks > 0 ? Math.min(1, varianceOfBlocks / variance) : 0;
    }

    double mean() {
        return mean;
    }

    boolean hasVaried() {
        return variance > 0;
    }

    double deviation() {
        return Math.sqrt(variance);
    }

    void dropUnlearned() {
        filling.clear();
        onProbation.clear();
    }

    void forget() {
        dropUnlearned();
        blocks = 0;
        varianceOfBlockSteps = 0;
        recordUp = 0;
        recordDown = 0;
    }

    void exchange(State state) {
        filling.exchange(state);
        onProbation.exchange(state);
        above = state.exchange((int) above);
        blocks = state.exchange(blocks);
        mean = state.exchange(mean);
        variance = state.exchange(variance);
        crossingsASample = state.exchange(crossingsASample);
        recordUp = state.exchange(recordUp);
        recordDown = state.exchange(recordDown);
        lastBlockMean = state.exchange(lastBlockMean);
        varianceOfBlocks = state.exchange(varianceOfBlocks);
        varianceOfBlockSteps = state.exchange(varianceOfBlockSteps);
        perUp = state.exchange(perUp);
        perDown = state.exchange(perDown);
    }
}
