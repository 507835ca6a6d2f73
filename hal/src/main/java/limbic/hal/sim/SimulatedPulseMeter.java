package limbic.hal.sim;

import java.util.function.DoubleSupplier;
import limbic.hal.EdgePin;
import limbic.hal.MonotonicClock;
import limbic.hal.device.EdgeRing;

/**
 * A meter that closes a contact each time that its total passes a whole number. The contact bounces as it closes and as
 * it opens, and the pulses fall when they fall, whenever they are looked for.
 */
public final class SimulatedPulseMeter implements EdgePin {
    /** The shortest pulse that the S0 standard allows. Faster meters get half of their period. */
    private static final long PULSE_NANOS = 30_000_000;

    private static final long BOUNCE_NANOS = 300_000;
    private static final int EDGES_A_CHANGE = 3;
    private static final int EDGES_A_PULSE = 2 * EDGES_A_CHANGE;

    private final MonotonicClock clock;
    private final DoubleSupplier total;
    private final boolean restsHigh;
    private EdgeRing ring;
    private boolean wired = true;
    private long seenNanos;
    private double seenTotal = Double.NaN;
    private long pulseNanos;
    private long widthNanos;
    private int edgesSent = EDGES_A_PULSE;

    /** {@code total} is in pulses, and is taken to rise evenly between two looks at it. */
    public SimulatedPulseMeter(MonotonicClock clock, DoubleSupplier total, boolean restsHigh) {
        this.clock = clock;
        this.total = total;
        this.restsHigh = restsHigh;
        ring = new EdgeRing(restsHigh);
    }

    /** Edges from before a pin is opened are never seen. */
    EdgePin open() {
        catchUp();
        ring = new EdgeRing(restsHigh == (edgesSent % 2 == 0));
        return this;
    }

    /** A line that is cut off rests at the level that it is pulled to. */
    public void wired(boolean isWired) {
        catchUp();
        wired = isWired;
    }

    /** Sends the edges up to now. */
    void catchUp() {
        long nowNanos = clock.nanos();
        double nowTotal = total.getAsDouble();
        double periodNanos = (double) (nowNanos - seenNanos) / (nowTotal - seenTotal);
        for (double whole = Math.floor(seenTotal) + 1; wired && whole <= nowTotal; whole++) {
            long beginsNanos = seenNanos + (long) ((whole - seenTotal) * periodNanos);
            widthNanos = Math.min(widthNanos, (beginsNanos - pulseNanos) / 2);
            sendEdges(Long.MAX_VALUE);
            pulseNanos = beginsNanos;
            widthNanos = Math.min(PULSE_NANOS, (long) periodNanos / 2);
            edgesSent = 0;
        }
        sendEdges(nowNanos);
        seenNanos = nowNanos;
        seenTotal = nowTotal;
    }

    private void sendEdges(long untilNanos) {
        for (; edgesSent < EDGES_A_PULSE; edgesSent++) {
            long edgeNanos =
                    pulseNanos + edgesSent / EDGES_A_CHANGE * widthNanos + edgesSent % EDGES_A_CHANGE * BOUNCE_NANOS;
            if (edgeNanos > untilNanos) {
                return;
            }
            ring.add(edgeNanos, restsHigh == (edgesSent % 2 == 1));
        }
    }

    @Override
    public long nextEdgeNanos() {
        if (clock.nanos() != seenNanos) {
            catchUp();
        }
        return ring.take();
    }

    @Override
    public boolean isHigh() {
        return ring.isHigh();
    }

    @Override
    public void close() {}
}
