package limbic.hal;

/** One address on an I2C bus. A transfer is at most 32 bytes. */
public interface I2cDevice extends Port {
    /**
     * Sends bytes in one transfer.
     *
     * @param bytes what to send, from the start
     * @param length how many, up to 32
     * @return false if the chip did not acknowledge
     */
    boolean write(byte[] bytes, int length);

    /**
     * Receives bytes in one transfer.
     *
     * @param bytes filled from the start
     * @param length how many, up to 32
     * @return false if the chip did not acknowledge, and the bytes then mean nothing
     */
    boolean read(byte[] bytes, int length);
}
