package limbic.hal.sim;

import limbic.hal.SerialLine;
import limbic.hal.device.ByteRing;
import limbic.hal.device.Inbox;

/** A serial line, and its far end. */
public final class SimulatedSerialLine implements SerialLine {
    /** What is plugged in. */
    public interface Peer {
        /** Its turn to {@link #receive} and {@link #send}, which comes whenever the board reads. */
        void act(SimulatedSerialLine line);
    }

    private final Peer peer;
    private final Inbox toBoard = new Inbox();
    private final ByteRing fromBoard = new ByteRing(4096);
    private boolean plugged = true;

    public SimulatedSerialLine(Peer peer) {
        this.peer = peer;
    }

    public void plugged(boolean isPlugged) {
        plugged = isPlugged;
        toBoard.connected(isPlugged);
    }

    /** From the far end to the board. */
    public void send(byte[] bytes, int length) {
        if (plugged) {
            toBoard.deliver(bytes, length);
        }
    }

    /** Takes what the board has written. */
    public int receive(byte[] bytes) {
        return fromBoard.drain(bytes);
    }

    @Override
    public int read(byte[] bytes) {
        peer.act(this);
        return toBoard.read(bytes);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        return !plugged || fromBoard.offer(bytes, length);
    }

    @Override
    public void close() {}
}
