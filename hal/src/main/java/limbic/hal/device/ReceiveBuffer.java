package limbic.hal.device;

import limbic.hal.SerialLine;

/**
 * The bytes that a serial port has received, from its thread to the loop. Bytes on either side of a loss are never
 * joined: the reader sees {@link SerialLine#BROKEN} between them.
 */
public final class ReceiveBuffer {
    /** 1.4 s of a saturated line at 115200 baud. */
    private static final int CAPACITY = 16_384;

    private final ByteRing ring = new ByteRing(CAPACITY);
    private volatile boolean lost;
    private volatile boolean connected = true;

    /** Writer: adds bytes, or drops them until the reader has learned of the loss. */
    public void deliver(byte[] bytes, int length) {
        if (!lost && !ring.offer(bytes, length)) {
            lost = true;
        }
    }

    /** Writer: the port went away or came back. */
    public void connected(boolean isConnected) {
        connected = isConnected;
        if (!isConnected) {
            lost = true;
        }
    }

    /** Reader: as {@link SerialLine#read}. */
    public int read(byte[] bytes) {
        // Read before draining: once it is set the writer adds nothing, so an empty ring is the place of the loss.
        boolean wasLost = lost;
        int length = ring.drain(bytes);
        if (length > 0) {
            return length;
        }
        if (wasLost) {
            lost = false;
        }
        return wasLost || !connected ? SerialLine.BROKEN : 0;
    }
}
