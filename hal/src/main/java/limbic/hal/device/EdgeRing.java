package limbic.hal.device;

import java.util.concurrent.atomic.AtomicLong;
import limbic.hal.EdgePin;

/** A pin's edges, from the one thread that sees them to the loop. Neither waits, and a full ring drops. */
public final class EdgeRing {
    /** Over ten seconds of a 100 Hz input whose contact bounces at each edge. */
    private static final int CAPACITY = 8192;

    private final long[] times = new long[CAPACITY];
    private final boolean[] levels = new boolean[CAPACITY];
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();
    private boolean high;

    public EdgeRing(boolean startsHigh) {
        high = startsHigh;
    }

    /** Writer: adds an edge. The last free slot takes the mark of a loss instead. */
    public void add(long nanos, boolean toHigh) {
        long end = written.get();
        long free = CAPACITY - (end - read.get());
        if (free > 0) {
            times[(int) (end % CAPACITY)] = free > 1 ? nanos : EdgePin.BROKEN;
            levels[(int) (end % CAPACITY)] = toHigh;
            written.lazySet(end + 1);
        }
    }

    /** Reader: as {@link EdgePin#nextEdgeNanos}. */
    public long take() {
        long start = read.get();
        if (start == written.get()) {
            return EdgePin.NONE;
        }
        long nanos = times[(int) (start % CAPACITY)];
        high = levels[(int) (start % CAPACITY)];
        read.lazySet(start + 1);
        return nanos;
    }

    /** Reader: as {@link EdgePin#isHigh}. */
    public boolean isHigh() {
        return high;
    }
}
