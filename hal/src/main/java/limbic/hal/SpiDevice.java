package limbic.hal;

/** One chip select on an SPI bus, in mode 0. A transfer is at most 32 bytes. */
public interface SpiDevice extends Port {
    /**
     * Exchanges bytes under one chip select.
     *
     * @param sent what to send, from the start
     * @param received filled from the start
     * @param length how many bytes go each way, up to 32
     * @return false if the transfer failed, and what was received then means nothing
     */
    boolean transfer(byte[] sent, byte[] received, int length);
}
