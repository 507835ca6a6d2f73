package limbic.firmware.signal;

import limbic.firmware.learn.State;

/**
 * Keeps wild readings out of what is learned. A glitch is a code such as 0 or 65535, so wild values that vary, last or
 * soon come again are believed after all. It also notes the sensor's resolution.
 */
public final class GlitchFilter {
    /** A value this many spans beyond those seen is wild. */
    private static final double WILD_SPANS = 10;

    /** The first span is that of so many values without their highest and their lowest, which may be glitches. */
    private static final int SEEDS = 9;

    private static final int MOST_WILD_VALUES = 2;

    /** Of the time to learn: the longest that seeding may take, and that glitches may last in all. */
    private static final int LONGEST_SHARE = 50;

    /** A least step of up to this share of the level is the last digit, and not a switch between two states. */
    private static final double DIGIT_SHARE = 0.05;

    private final long patience;
    private final double[] seeds = new double[SEEDS];
    private int seeded;
    private long seedSamples;
    private double least = Double.NaN;
    private double most = Double.NaN;
    private double previous = Double.NaN;
    private double leastStep = Double.POSITIVE_INFINITY;
    private double lastWild = Double.NaN;
    private int wildValues;
    private long wildSamples;
    private long soundSamples;

    public GlitchFilter(long learnSamples) {
        patience = learnSamples / LONGEST_SHARE;
    }

    /** For each sample, whether or not it is still filtered. */
    public void measure(double value) {
        double step = Math.abs(value - previous);
        leastStep = step > 0 && step < leastStep ? step : leastStep;
        previous = value;
    }

    /** The step of its last digit, or 0 if it has shown none. */
    public double resolution() {
        return leastStep <= DIGIT_SHARE * Math.abs(previous) ? leastStep : 0;
    }

    public enum Outcome {
        /** Too little has been seen to tell. */
        EARLY,
        /** One of the early values has turned out to be wild. */
        SPOILT,
        SOUND,
        WILD
    }

    public Outcome judge(double value) {
        if (Double.isNaN(least)) {
            seed(value);
            return isWild(seeds[0]) || isWild(seeds[seeded - 1]) ? Outcome.SPOILT : Outcome.EARLY;
        }
        if (++soundSamples > LONGEST_SHARE * patience) {
            wildValues = 0;
            wildSamples = 0;
        }
        if (isWild(value)) {
            soundSamples = 0;
            wildValues += value == lastWild ? 0 : 1;
            lastWild = value;
            if (wildValues <= MOST_WILD_VALUES && ++wildSamples <= patience) {
                return Outcome.WILD;
            }
            wildValues = 0;
            wildSamples = 0;
        }
        believe(value);
        return Outcome.SOUND;
    }

    public void believe(double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    public boolean isWild(double value) {
        double reach = WILD_SPANS * (most > least ? most - least : Math.abs(most));
        return reach > 0 && (value < least - reach || value > most + reach);
    }

    /** They are kept in order. */
    private void seed(double value) {
        int at = 0;
        while (at < seeded && seeds[at] < value) {
            at++;
        }
        if (at == seeded || seeds[at] != value) {
            System.arraycopy(seeds, at, seeds, at + 1, seeded++ - at);
            seeds[at] = value;
        }
        if (seeded == SEEDS || ++seedSamples > Math.max(patience, SEEDS)) {
            least = seeded > 3 ? seeds[1] : value;
            most = seeded > 3 ? seeds[seeded - 2] : value;
        }
    }

    public void forget() {
        seeded = 0;
        seedSamples = 0;
        least = Double.NaN;
        wildValues = 0;
        wildSamples = 0;
    }

    public void exchange(State state) {
        state.exchange(seeds);
        seeded = state.exchange(seeded);
        seedSamples = state.exchange(seedSamples);
        least = state.exchange(least);
        most = state.exchange(most);
        previous = state.exchange(previous);
        leastStep = state.exchange(leastStep);
        lastWild = state.exchange(lastWild);
        wildValues = state.exchange(wildValues);
        wildSamples = state.exchange(wildSamples);
        soundSamples = state.exchange(soundSamples);
    }
}
