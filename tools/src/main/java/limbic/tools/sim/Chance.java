package limbic.tools.sim;

/** Random numbers that depend only on what they are for, so a signal is the same however often it is sampled. */
public record Chance(long seed) {
    /** From 0 to 1. */
    public double uniform(int purpose, long index) {
        // The finaliser of SplitMix64.
        long bits = seed * 0x632BE59BD9B4E019L + purpose * 0xD1B54A32D192ED03L + index * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
    }

    /** Mean 0, standard deviation 1. */
    public double normal(int purpose, long index) {
        return Math.sqrt(-2 * Math.log(1 - uniform(purpose, 2 * index)))
                * Math.cos(2 * Math.PI * uniform(purpose, 2 * index + 1));
    }

    /** A smooth curve between -1 and 1 that takes a new course every period. */
    public double drift(int purpose, long epochMillis, long periodMillis) {
        long index = Math.floorDiv(epochMillis, periodMillis);
        double blend = 0.5 - 0.5 * Math.cos(Math.PI * Math.floorMod(epochMillis, periodMillis) / periodMillis);
        return 2 * ((1 - blend) * uniform(purpose, index) + blend * uniform(purpose, index + 1)) - 1;
    }
}
