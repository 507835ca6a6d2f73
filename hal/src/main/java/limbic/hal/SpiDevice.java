package limbic.hal;

/** One chip select on an SPI bus, in mode 0. A transfer is at most 32 bytes. */
public interface SpiDevice extends Port {
    /** Exchanges {@code length} bytes under one chip select. After false, {@code received} means nothing. */
    boolean transfer(byte[] sent, byte[] received, int length);
}
