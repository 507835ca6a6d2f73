package limbic.hal;

/** A file through which a kernel driver gives a reading. Reading it may take most of a second. */
public interface KernelFile {
    /** Reads it from the start. Returns the number of bytes, or -1 if the sensor has failed or gone. */
    int read(byte[] bytes);
}
