package limbic.hal;

import java.util.Optional;

/**
 * Opens the ports of a real or simulated board.
 *
 * <p>Opening may wait and allocate. It is done at start-up, and what was missing then is tried again from other
 * threads. The caller closes what it opens. Pins have their BCM numbers. Methods that are added later have a default,
 * so an implementation keeps compiling.
 */
public interface Board {
    /** {@return the clock that schedules the loop} Any thread may read it. */
    MonotonicClock monotonicClock();

    /** {@return the clock that gives the date} Any thread may read it. */
    WallClock wallClock();

    /**
     * Opens one address of an I2C bus. Whether a chip is there may show only at the first transfer.
     *
     * @param bus the N of {@code /dev/i2c-N}
     * @param address of 7 bits
     * @return the device at that address
     * @throws HardwareException if the bus is missing or forbidden
     */
    I2cDevice openI2c(int bus, int address) throws HardwareException;

    /**
     * Opens one chip select of an SPI bus.
     *
     * @param bus the N of {@code /dev/spidevN.M}
     * @param chipSelect its M
     * @param hertz the clock's frequency
     * @return the device at that chip select
     * @throws HardwareException if the bus is missing or forbidden
     */
    SpiDevice openSpi(int bus, int chipSelect, int hertz) throws HardwareException;

    /**
     * Opens a serial port.
     *
     * @param settings its path and framing
     * @return the line, which is already receiving
     * @throws HardwareException if the port is missing, forbidden or in use
     */
    SerialLine openSerial(SerialSettings settings) throws HardwareException;

    /**
     * Claims a pin and gives it its first level in one operation, so that it never pulses. Where it can, the board also
     * pulls it towards that level for when it is released.
     *
     * @param pin its number
     * @param high its first level
     * @return the output
     * @throws HardwareException if the pin is missing or in use
     */
    OutputPin openOutput(int pin, boolean high) throws HardwareException;

    /**
     * Claims a pin, to read its level.
     *
     * @param pin its number
     * @param pull the resistor to switch on
     * @return the input
     * @throws HardwareException if the pin is missing or in use
     */
    InputPin openInput(int pin, InputPin.Pull pull) throws HardwareException;

    /**
     * Claims a pin, to time its edges.
     *
     * @param pin its number
     * @param pull the resistor to switch on
     * @return empty, with the pin left free, where the line has no interrupt and must be polled as an input
     * @throws HardwareException if the pin is missing or in use
     */
    default Optional<EdgePin> openEdges(int pin, InputPin.Pull pull) throws HardwareException {
        return Optional.empty();
    }

    /**
     * Opens a serial line as the master of Modbus RTU.
     *
     * @param settings its path and framing
     * @return the client
     * @throws HardwareException if the port is missing, forbidden or in use
     */
    ModbusClient openModbusRtu(SerialSettings settings) throws HardwareException;

    /**
     * Makes a client of Modbus TCP. It connects when first read, as the network may come up later.
     *
     * @param host a name or an address
     * @param port usually 502
     * @return the client
     * @throws HardwareException if this board can have no such client
     */
    ModbusClient openModbusTcp(String host, int port) throws HardwareException;

    /**
     * Finds a file through which a kernel driver gives readings.
     *
     * @param path usually under {@code /sys}
     * @return the file, which holds nothing open
     * @throws HardwareException if it cannot be read
     */
    KernelFile openFile(String path) throws HardwareException;

    /** {@return whether it is simulated} Then no port takes any time, so the firmware needs no thread for slow ones. */
    boolean simulated();
}
