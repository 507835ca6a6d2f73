package limbic.hal.linux;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.GpioLineEvent;
import com.pi4j.library.gpiod.internal.LineEvent;
import java.util.Optional;
import limbic.hal.EdgePin;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.device.EdgeRing;

/**
 * A line's edges, with the times that the kernel gave them in its interrupt handler. A thread of their own waits for
 * them, because the kernel keeps only 16 and Pi4J allocates for each.
 */
final class GpioEdges implements EdgePin {
    /** How soon the thread notices that the pin was closed. */
    private static final long WAIT_NANOS = 1_000_000_000L;

    private final GpioDContext context;
    private final GpioLine line;
    private final SystemClock clock;
    private final EdgeRing ring;
    private volatile boolean failed;
    private volatile boolean closed;

    private GpioEdges(GpioDContext context, GpioLine line, SystemClock clock) {
        this.context = context;
        this.line = line;
        this.clock = clock;
        ring = new EdgeRing(line.getValue() == 1);
    }

    /** Empty if the kernel refuses events, as it does for a line without an interrupt. */
    static Optional<EdgePin> open(GpioChips.Opened gpio, int pin, InputPin.Pull pull, SystemClock clock)
            throws HardwareException {
        GpioLine line = GpioPin.claim(gpio, pin, free -> {});
        try {
            line.requestBothEdgeEventsFlags(GpioPin.CONSUMER, GpioPin.bias(pull));
        } catch (GpioDException e) {
            return Optional.empty();
        }
        GpioEdges edges = new GpioEdges(gpio.context(), line, clock);
        Thread thread = new Thread(edges::listen, "edges-" + pin);
        thread.setDaemon(true);
        thread.start();
        return Optional.of(edges);
    }

    private void listen() {
        GpioLineEvent event = context.openLineEvent();
        try {
            while (!closed) {
                if (line.eventWait(WAIT_NANOS)) {
                    line.eventRead(event);
                    long nowNanos = System.nanoTime();
                    long edgeNanos = nowNanos - ageNanos(nowNanos, event.getTimeNs());
                    ring.add(clock.fromSystemNanos(edgeNanos), event.getType() == LineEvent.RISING_EDGE);
                }
            }
        } finally {
            failed = true;
            context.closeLineEvent(event);
            context.closeLine(line);
        }
    }

    /**
     * Both times are the kernel's monotonic clock. On a 32-bit system Pi4J's arithmetic overflows, and only the low 32
     * bits of the edge's are right. They cover 4.29 s, far longer than an edge waits for this thread.
     */
    static long ageNanos(long nowNanos, long edgeNanos) {
        return Integer.toUnsignedLong((int) (nowNanos - edgeNanos));
    }

    @Override
    public long nextEdgeNanos() {
        return failed ? BROKEN : ring.take();
    }

    @Override
    public boolean isHigh() {
        return ring.isHigh();
    }

    @Override
    public void close() {
        closed = true;
    }
}
