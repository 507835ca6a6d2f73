package limbic.hal.linux;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import limbic.hal.Board;
import limbic.hal.EdgePin;
import limbic.hal.HardwareException;
import limbic.hal.I2cDevice;
import limbic.hal.InputPin;
import limbic.hal.KernelFile;
import limbic.hal.ModbusClient;
import limbic.hal.MonotonicClock;
import limbic.hal.OutputPin;
import limbic.hal.SerialLine;
import limbic.hal.SerialSettings;
import limbic.hal.SpiDevice;
import limbic.hal.WallClock;
import limbic.hal.modbus.RtuClient;
import org.jspecify.annotations.Nullable;

/** The machine that this program runs on. It never stands in for hardware that is absent. */
public final class LinuxBoard implements Board {
    private final SystemClock clock = new SystemClock();
    private final String gpioChip;
    private GpioChips.@Nullable Opened gpio;

    public LinuxBoard() {
        this("");
    }

    /** With the label, name or path of the chip that has the pins. Empty is a Pi's header, or the only chip. */
    public LinuxBoard(String gpioChip) {
        this.gpioChip = gpioChip;
    }

    @Override
    public MonotonicClock monotonicClock() {
        return clock;
    }

    @Override
    public WallClock wallClock() {
        return clock;
    }

    @Override
    public I2cDevice openI2c(int bus, int address) throws HardwareException {
        String path = "/dev/i2c-" + bus;
        DeviceNodes.require(path, "enable I2C with 'sudo raspi-config nonint do_i2c 0'", "i2c");
        Pi4jNatives.load();
        return new LinuxI2c(path, address);
    }

    @Override
    public SpiDevice openSpi(int bus, int chipSelect, int hertz) throws HardwareException {
        String path = "/dev/spidev" + bus + "." + chipSelect;
        DeviceNodes.require(path, "enable SPI with 'sudo raspi-config nonint do_spi 0'", "spi");
        Pi4jNatives.load();
        return new LinuxSpi(path, hertz);
    }

    @Override
    public SerialLine openSerial(SerialSettings settings) throws HardwareException {
        if (!settings.isOnTheNetwork()) {
            DeviceNodes.require(
                    settings.path(), "plug the adapter in, and look for its name in /dev/serial/by-id", "dialout");
        }
        return LinuxSerialLine.open(settings);
    }

    @Override
    public OutputPin openOutput(int pin, boolean high) throws HardwareException {
        return GpioPin.output(gpio(), pin, high);
    }

    @Override
    public InputPin openInput(int pin, InputPin.Pull pull) throws HardwareException {
        return GpioPin.input(gpio(), pin, pull);
    }

    @Override
    public Optional<EdgePin> openEdges(int pin, InputPin.Pull pull) throws HardwareException {
        return GpioEdges.open(gpio(), pin, pull, clock);
    }

    @Override
    public ModbusClient openModbusRtu(SerialSettings settings) throws HardwareException {
        return new RtuClient(openSerial(settings), settings.baud(), clock);
    }

    @Override
    public ModbusClient openModbusTcp(String host, int port) {
        return new ModbusTcpClient(host, port, clock);
    }

    @Override
    public KernelFile openFile(String path) throws HardwareException {
        Path file = Path.of(path);
        if (!Files.isReadable(file)) {
            throw new HardwareException(path + " cannot be read: "
                    + (path.contains("/w1/")
                            ? "enable 1-Wire with dtoverlay=w1-gpio, and check the id with 'limbic probe'"
                            : "'limbic probe' lists the kernel's sensors"));
        }
        return bytes -> {
            try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(bytes, 0, bytes.length);
            } catch (IOException gone) {
                return -1;
            }
        };
    }

    @Override
    public boolean simulated() {
        return false;
    }

    /** The number by which the kernel's sysfs interface knows a pin, if it has one. No pin moves. */
    public OptionalInt sysfsNumber(int pin) throws HardwareException {
        return HeldPins.number(gpio().chip(), pin);
    }

    /** Whether the stopped service has left the kernel driving a pin at this level. */
    public boolean isHeld(int pin, boolean high) throws HardwareException {
        return HeldPins.level(sysfsNumber(pin)).equals(Optional.of(high));
    }

    private synchronized GpioChips.Opened gpio() throws HardwareException {
        if (gpio == null) {
            gpio = GpioChips.open(gpioChip);
        }
        return gpio;
    }
}
