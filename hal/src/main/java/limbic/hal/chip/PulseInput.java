package limbic.hal.chip;

import java.util.Optional;
import limbic.hal.Board;
import limbic.hal.EdgePin;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.device.Device;

/** Counts the pulses on one line, such as an S0 meter's, and keeps the time at which the newest began. */
final class PulseInput implements Device {
    /** A level counts once it has lasted this long, which outlasts a reed contact's bounce. */
    private static final long DEBOUNCE_NANOS = 5_000_000;

    /** An edge may be this long on its way from the kernel, so only then is its absence certain. */
    private static final long DELIVERY_NANOS = 50_000_000;

    private static final long DRAIN_NANOS = 1_000_000_000;

    /** Bounds one turn, so that a floating input cannot hold up the loop. */
    private static final int MOST_EDGES_A_TURN = 8192;

    private final EdgePin pin;
    private final boolean restsHigh;
    private final long turnNanos;
    private boolean lineActive;
    private boolean inPulse;
    private long lastEdgeNanos = -DEBOUNCE_NANOS;
    private long bounceBeganNanos;
    private long pulses;
    private long pulseNanos;
    private boolean broken;
    private boolean failing;
    private long errors;

    private PulseInput(EdgePin pin, InputPin.Pull pull, long turnNanos) {
        this.pin = pin;
        this.turnNanos = turnNanos;
        restsHigh = pull == InputPin.Pull.UP;
        lineActive = pin.isHigh() != restsHigh;
        inPulse = lineActive;
    }

    static PulseInput open(Board board, int pin, InputPin.Pull pull) throws HardwareException {
        Optional<EdgePin> timed = board.openEdges(pin, pull);
        return timed.isPresent()
                ? new PulseInput(timed.get(), pull, DRAIN_NANOS)
                : new PulseInput(
                        new PolledEdges(board.openInput(pin, pull), board.monotonicClock()),
                        pull,
                        PolledEdges.POLL_NANOS);
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        for (int edges = 0; edges < MOST_EDGES_A_TURN; edges++) {
            long edgeNanos = pin.nextEdgeNanos();
            if (edgeNanos == EdgePin.NONE) {
                settle(nowNanos - DELIVERY_NANOS);
                break;
            }
            if (edgeNanos == EdgePin.BROKEN) {
                errors += broken || failing ? 0 : 1;
                broken = true;
                break;
            }
            follow(edgeNanos);
        }
        return nowNanos + turnNanos;
    }

    private void follow(long edgeNanos) {
        settle(edgeNanos);
        if (edgeNanos - lastEdgeNanos >= DEBOUNCE_NANOS) {
            bounceBeganNanos = edgeNanos;
        }
        lastEdgeNanos = edgeNanos;
        lineActive = pin.isHigh() != restsHigh;
    }

    /** The line is known to have kept its level until then. */
    private void settle(long untilNanos) {
        if (lineActive == inPulse || untilNanos - lastEdgeNanos < DEBOUNCE_NANOS) {
            return;
        }
        inPulse = lineActive;
        if (inPulse) {
            pulses++;
            pulseNanos = bounceBeganNanos;
        }
    }

    /** There is no count for a cycle in which edges were lost. */
    @Override
    public double take(int channel) {
        failing = broken;
        broken = false;
        return failing ? Double.NaN : (double) pulses;
    }

    @Override
    public long pulseNanos(int channel) {
        return pulseNanos;
    }

    @Override
    public boolean failed(int channel) {
        return failing;
    }

    @Override
    public long errors() {
        return errors;
    }

    @Override
    public void close() {
        pin.close();
    }
}
