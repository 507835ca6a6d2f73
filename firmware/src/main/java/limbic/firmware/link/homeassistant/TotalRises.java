package limbic.firmware.link.homeassistant;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Mends the rises of a running total, in equal slots of time. NaN is unknown. */
final class TotalRises {
    /**
     * A total that falls to zero for a moment has its whole life counted again, which is thousands of times an hour's
     * use. A car's charger is some tens of times a small home's busier hours.
     */
    private static final double MOST_TIMES_THE_BUSY = 50;

    private static final double BUSY_QUANTILE = 0.95;

    /** An hour. Longer pauses are a lack of use. */
    private static final int LONGEST_INTERVAL = 12;

    private TotalRises() {}

    /** Returns how many there were. */
    static int dropSpikes(float[] slots) {
        double[] sizes = rising(slots, 0)
                .mapToDouble(slot -> Math.abs(slots[slot]))
                .sorted()
                .toArray();
        double most = sizes.length == 0 ? 0 : MOST_TIMES_THE_BUSY * sizes[(int) (BUSY_QUANTILE * sizes.length)];
        int spikes = 0;
        int last = -2;
        for (int slot = 0; slot < slots.length; slot++) {
            if (Math.abs(slots[slot]) > most) {
                slots[slot] = Float.NaN;
                spikes += slot == last + 1 ? 0 : 1;
                last = slot;
            }
        }
        return spikes;
    }

    /** The slots within which three in four of the rises from {@code first} on follow the one before. */
    static int interval(float[] slots, int first) {
        int[] rises = rising(slots, first).toArray();
        int[] gaps = IntStream.range(1, rises.length)
                .map(r -> rises[r] - rises[r - 1])
                .sorted()
                .toArray();
        return gaps.length == 0 ? 1 : Math.min(gaps[3 * gaps.length / 4], LONGEST_INTERVAL);
    }

    /** A meter that reports seldom shows in one slot what was used since its last report, and nothing since. */
    static void spread(float[] slots, int first, int interval) {
        int earliest = first;
        for (int slot : rising(slots, first).toArray()) {
            int from = slot;
            while (from > Math.max(earliest, slot + 1 - interval) && slots[from - 1] == 0) {
                from--;
            }
            Arrays.fill(slots, from, slot + 1, slots[slot] / (slot + 1 - from));
            earliest = slot + 1;
        }
        if (interval > 1 && slots.length - earliest <= interval + 1) {
            Arrays.fill(slots, earliest, slots.length, Float.NaN);
        }
    }

    private static IntStream rising(float[] slots, int first) {
        return IntStream.range(first, slots.length).filter(slot -> Math.abs(slots[slot]) > 0);
    }
}
