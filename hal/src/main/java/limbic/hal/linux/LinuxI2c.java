package limbic.hal.linux;

import java.io.IOException;
import limbic.hal.HardwareException;
import limbic.hal.I2cDevice;

/**
 * The kernel's {@code I2C_RDWR}: one {@code i2c_msg}, then the bytes. For this request alone, Pi4J's native code adds
 * the {@code i2c_rdwr_ioctl_data} around it.
 */
final class LinuxI2c implements I2cDevice {
    private static final long I2C_SLAVE = 0x0703;
    private static final long I2C_RDWR = 0x0707;
    private static final short WRITE = 0;
    private static final short READ = 1;
    private static final int ADDRESS = 0;
    private static final int FLAGS = 2;
    private static final int LENGTH = 4;
    private static final int BYTES_POINTER = 8;
    private static final int BYTES = 32;

    private final IoctlFile file;

    LinuxI2c(String path, int address) throws HardwareException {
        try {
            file = new IoctlFile(path, I2C_RDWR, BYTES_POINTER, BYTES);
        } catch (IOException e) {
            throw new HardwareException("cannot open " + path + ": " + e.getMessage(), e);
        }
        try {
            // I2C_RDWR would talk over a kernel driver that owns the address. This refuses to.
            file.ioctl(I2C_SLAVE, address);
        } catch (IOException e) {
            file.release();
            throw new HardwareException(
                    String.format(
                            "address 0x%02x on %s is in use by a kernel driver: remove its overlay from config.txt",
                            address, path),
                    e);
        }
        file.request().putShort(ADDRESS, (short) address);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        file.request().put(BYTES, bytes, 0, length);
        return transfer(WRITE, length);
    }

    @Override
    public boolean read(byte[] bytes, int length) {
        boolean done = transfer(READ, length);
        file.request().get(BYTES, bytes, 0, length);
        return done;
    }

    private boolean transfer(short direction, int length) {
        file.request().putShort(FLAGS, direction).putShort(LENGTH, (short) length);
        return length <= IoctlFile.LONGEST_TRANSFER_BYTES && file.submit();
    }

    @Override
    public void close() {
        file.release();
    }
}
