package limbic.hal.sim;

import limbic.hal.SerialLine;
import limbic.hal.device.ReceiveBuffer;

/** A serial line, and its far end. */
public final class SimulatedSerialLine implements SerialLine {
    /** What is plugged in. */
    public interface Peer {
        /** Its turn to {@link #send}, which comes whenever the board reads. */
        void act(SimulatedSerialLine line);
    }

    private final Peer peer;
    private final ReceiveBuffer toBoard = new ReceiveBuffer();

    private boolean plugged = true;

    public SimulatedSerialLine(Peer peer) {
        this.peer = peer;
    }

    public void plugged(boolean isPlugged) {
        plugged = isPlugged;
        toBoard.connected(isPlugged);
    }

    boolean isPlugged() {
        return plugged;
    }

    /** From the far end to the board. */
    public void send(byte[] bytes, int length) {
        if (plugged) {
            toBoard.deliver(bytes, length);
        }
    }

    @Override
    public int read(byte[] bytes) {
        peer.act(this);
        return toBoard.read(bytes);
    }

    /** No simulated sender listens. */
    @Override
    public boolean write(byte[] bytes, int length) {
        return true;
    }

    @Override
    public void close() {}
}
