package limbic.hal;

/** A file through which a kernel driver gives a reading. Reading it may take most of a second. */
public interface KernelFile {
    /**
     * Reads it from the start, and waits for the driver.
     *
     * @param bytes filled from the start, as far as they reach
     * @return the number of bytes, or -1 if the sensor has failed or gone
     */
    int read(byte[] bytes);
}
