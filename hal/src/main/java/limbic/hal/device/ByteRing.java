package limbic.hal.device;

import java.util.concurrent.atomic.AtomicLong;

/** A bounded byte queue between one writing thread and one reading thread. Neither waits for the other. */
public final class ByteRing {
    private final byte[] bytes;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    public ByteRing(int capacity) {
        bytes = new byte[capacity];
    }

    /** Adds all of the first {@code length} bytes, or none. */
    public boolean offer(byte[] source, int length) {
        long end = written.get();
        if (end - read.get() + length > bytes.length) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            bytes[(int) ((end + i) % bytes.length)] = source[i];
        }
        written.lazySet(end + length);
        return true;
    }

    /** Moves as many bytes as fit into {@code target}, and returns their number. */
    public int drain(byte[] target) {
        long start = read.get();
        int length = (int) Math.min(written.get() - start, target.length);
        for (int i = 0; i < length; i++) {
            target[i] = bytes[(int) ((start + i) % bytes.length)];
        }
        read.lazySet(start + length);
        return length;
    }
}
