package limbic.hal;

/** One address on an I2C bus. A transfer is at most 32 bytes. */
public interface I2cDevice extends Port {
    /** Sends the first {@code length} bytes. Returns false if the chip did not acknowledge. */
    boolean write(byte[] bytes, int length);

    /** Fills the first {@code length} bytes. After false they mean nothing. */
    boolean read(byte[] bytes, int length);
}
