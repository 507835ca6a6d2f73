package limbic.hal;

import java.util.Optional;

/** Opens the ports of a real or simulated board. The caller closes what it opens. Pins have their BCM numbers. */
public interface Board {
    MonotonicClock monotonicClock();

    WallClock wallClock();

    I2cDevice openI2c(int bus, int address) throws HardwareException;

    SpiDevice openSpi(int bus, int chipSelect, int hertz) throws HardwareException;

    SerialLine openSerial(SerialSettings settings) throws HardwareException;

    /** Claims the pin and gives it its first level in one operation, so that it never pulses. */
    OutputPin openOutput(int pin, boolean high) throws HardwareException;

    InputPin openInput(int pin, InputPin.Pull pull) throws HardwareException;

    /** Empty, with the pin left free, where the line has no interrupt. It must then be polled as an input. */
    default Optional<EdgePin> openEdges(int pin, InputPin.Pull pull) throws HardwareException {
        return Optional.empty();
    }

    ModbusClient openModbusRtu(SerialSettings settings) throws HardwareException;

    /** It connects when first read, as the network may come up later. */
    ModbusClient openModbusTcp(String host, int port) throws HardwareException;

    KernelFile openFile(String path) throws HardwareException;

    /** Whether no port ever waits. On a real board, {@link ModbusClient} and {@link KernelFile} do. */
    boolean simulated();
}
