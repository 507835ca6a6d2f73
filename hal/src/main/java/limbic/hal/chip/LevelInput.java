package limbic.hal.chip;

import limbic.hal.EdgePin;
import limbic.hal.InputPin;
import limbic.hal.MonotonicClock;
import limbic.hal.device.Device;
import limbic.hal.device.Excursions;

/**
 * A contact on one line. It is watched between samples too, by polling: the kernel drops edges from a contact that
 * bounces, after which the level would be unknown.
 */
final class LevelInput implements Device {
    private static final long WATCH_NANOS = 20_000_000;

    private final PolledEdges edges;
    private final Excursions excursions = new Excursions();
    private long changedNanos;

    LevelInput(InputPin pin, MonotonicClock clock) {

        edges = new PolledEdges(pin, clock);
        changedNanos = clock.nanos();
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        long edgeNanos = edges.nextEdgeNanos();
        if (edgeNanos != EdgePin.NONE) {
            excursions.add(edges.isHigh() ? 0 : 1, edgeNanos - changedNanos);
            changedNanos = edgeNanos;
        }
        return nowNanos + (edges.isInDoubt() ? PolledEdges.POLL_NANOS : WATCH_NANOS);
    }

    @Override
    public double take(int channel) {
        return edges.isHigh() ? 1 : 0;
    }

    @Override
    public void takeExcursions(int channel, Excursions into) {
        excursions.moveTo(into);
    }

    @Override
    public boolean failed(int channel) {
        return false;
    }

    @Override
    public long errors() {
        return 0;
    }

    @Override
    public void close() {
        edges.close();
    }
}
