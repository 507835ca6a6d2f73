package limbic.hal;

/** A serial port. After an unplug it reconnects by itself. */
public interface SerialLine extends Port {
    /** What {@link #read} returns while the port is gone, and once at each place where bytes were lost. */
    int BROKEN = -1;

    /** Takes the bytes that have arrived, without waiting. Returns their number, or {@link #BROKEN}. */
    int read(byte[] bytes);

    /** Queues the first {@code length} bytes for sending. Returns false, and sends none, if they do not fit. */
    boolean write(byte[] bytes, int length);
}
