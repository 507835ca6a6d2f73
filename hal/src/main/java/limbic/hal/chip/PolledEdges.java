package limbic.hal.chip;

import limbic.hal.EdgePin;
import limbic.hal.InputPin;
import limbic.hal.MonotonicClock;

/** The edges of a line that has no interrupt. Each is timed to the poll that first saw it, and must be seen twice. */
final class PolledEdges implements EdgePin {
    /** An S0 pulse lasts at least 30 ms. */
    static final long POLL_NANOS = 5_000_000;

    private final InputPin pin;
    private final MonotonicClock clock;
    private boolean high;
    private long firstSeenNanos = NONE;

    PolledEdges(InputPin pin, MonotonicClock clock) {
        this.pin = pin;
        this.clock = clock;
        high = pin.isHigh();
    }

    @Override
    public long nextEdgeNanos() {
        long edgeNanos = firstSeenNanos;
        if (pin.isHigh() == high) {
            firstSeenNanos = NONE;
        } else if (edgeNanos == NONE) {
            firstSeenNanos = clock.nanos();
        } else if (clock.nanos() - edgeNanos >= POLL_NANOS) {
            high = !high;
            firstSeenNanos = NONE;
            return edgeNanos;
        }
        return NONE;
    }

    @Override
    public boolean isHigh() {
        return high;
    }

    @Override
    public void close() {
        pin.close();
    }

    /** Whether it has seen a change that the next poll has yet to confirm. */
    boolean isInDoubt() {
        return firstSeenNanos != NONE;
    }
}
