package limbic.hal.linux;

import limbic.hal.Port;

/** One connection of a serial line, until it breaks. Neither call waits for long. */
interface Wire extends Port {
    /** Returns how many bytes had come, or -1 if it has broken. */
    int read(byte[] bytes);

    /** Returns false if it has broken. */
    boolean write(byte[] bytes, int length);
}
