package limbic.hal;

import org.jspecify.annotations.Nullable;

/** A serial port. After an unplug it reconnects by itself. */
public interface SerialLine extends Port {
    /** What {@link #read} returns while the port is gone, and once at each place where bytes were lost. */
    int BROKEN = -1;

    /**
     * Takes the bytes that have arrived, without waiting.
     *
     * @param bytes filled from the start, as far as they reach
     * @return their number, which may be 0, or {@link #BROKEN}
     */
    int read(byte[] bytes);

    /**
     * Queues bytes for sending, without waiting.
     *
     * @param bytes what to send, from the start
     * @param length how many
     * @return false, with none sent, if they do not fit
     */
    boolean write(byte[] bytes, int length);

    /** {@return why it gives nothing although bytes arrive, or null} While the cause stays, it is the same instance. */
    default @Nullable String trouble() {
        return null;
    }
}
