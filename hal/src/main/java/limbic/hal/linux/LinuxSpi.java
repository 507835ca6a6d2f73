package limbic.hal.linux;

import java.io.IOException;
import limbic.hal.HardwareException;
import limbic.hal.SpiDevice;

/** The kernel's {@code SPI_IOC_MESSAGE(1)}: an {@code spi_ioc_transfer}, the bytes to send, the bytes received. */
final class LinuxSpi implements SpiDevice {
    private static final long SPI_IOC_MESSAGE_1 = 0x40206b00L;
    private static final int SENT_POINTER = 0;
    private static final int RECEIVED_POINTER = 8;
    private static final int LENGTH = 16;
    private static final int HERTZ = 20;
    private static final int BITS_PER_WORD = 26;
    private static final int SENT = 32;
    private static final int RECEIVED = SENT + IoctlFile.LONGEST_TRANSFER_BYTES;

    private final IoctlFile file;

    LinuxSpi(String path, int hertz) throws HardwareException {
        try {
            file = new IoctlFile(path, SPI_IOC_MESSAGE_1, SENT_POINTER, SENT, RECEIVED_POINTER, RECEIVED);
        } catch (IOException e) {
            throw new HardwareException("cannot open " + path + ": " + e.getMessage(), e);
        }
        file.request().putInt(HERTZ, hertz).put(BITS_PER_WORD, (byte) 8);
    }

    @Override
    public boolean transfer(byte[] sent, byte[] received, int length) {
        if (length > IoctlFile.LONGEST_TRANSFER_BYTES) {
            return false;
        }
        file.request().putInt(LENGTH, length).put(SENT, sent, 0, length);
        boolean done = file.submit();
        file.request().get(RECEIVED, received, 0, length);
        return done;
    }

    @Override
    public void close() {
        file.release();
    }
}
