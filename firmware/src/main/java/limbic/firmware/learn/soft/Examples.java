package limbic.firmware.learn.soft;

import limbic.firmware.learn.State;

/**
 * The newest examples of one target, and an even sample of all earlier ones. When scales and centres move, the sums are
 * made anew from these. An example is a row, the target's value, and a weight up to 1.
 */
final class Examples {
    static final int RECENT = 512;
    static final int SAMPLED = 1536;

    private final int rowLength;

    /** A ring of the recent ones, and then the sample. */
    private final float[] rows;

    private final double[] values = new double[RECENT + SAMPLED];
    private final float[] weights = new float[RECENT + SAMPLED];
    private long count;

    Examples(Sizes sizes) {
        rowLength = sizes.rowLength;
        rows = new float[values.length * rowLength];
    }

    /** The one that leaves the ring joins the sample by lot, as in Vitter's algorithm R (1985). */
    void add(float[] row, double value, float weight) {
        int slot = slotOf(count);
        long earlier = count - RECENT;
        long lot = earlier < SAMPLED ? earlier : lot(earlier, earlier + 1);
        if (lot >= 0 && lot < SAMPLED) {
            put(RECENT + (int) lot, rows, slot * rowLength, values[slot], weights[slot]);
        }
        put(slot, row, 0, value, weight);
        count++;
    }

    private void put(int slot, float[] source, int from, double value, float weight) {
        System.arraycopy(source, from, rows, slot * rowLength, rowLength);
        values[slot] = value;
        weights[slot] = weight;
    }

    /** A number below the bound that looks random, and is the same for the same seed: SplitMix64's mixer. */
    static long lot(long seed, long bound) {
        long bits = (seed + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return ((bits ^ (bits >>> 31)) >>> 1) % bound;
    }

    /** How many have ever been added. */
    long count() {
        return count;
    }

    /** The slots from 0 up to this are filled. */
    int size() {
        return (int) Math.min(count, values.length);
    }

    /** Of the example with this number, while it is among the recent ones. */
    static int slotOf(long number) {
        return (int) (number % RECENT);
    }

    /** For how many examples the one in a slot stands. */
    double multiplicity(int slot) {
        return slot < RECENT ? 1 : Math.max(1, (double) (count - RECENT) / SAMPLED);
    }

    void read(int slot, float[] row) {
        System.arraycopy(rows, slot * rowLength, row, 0, rowLength);
    }

    double value(int slot) {
        return values[slot];
    }

    float weight(int slot) {
        return weights[slot];
    }

    void discard(int slot) {
        weights[slot] = 0;
    }

    void exchange(State state) {
        count = state.exchange(count);
        state.exchange(rows);
        state.exchange(values);
        state.exchange(weights);
    }
}
