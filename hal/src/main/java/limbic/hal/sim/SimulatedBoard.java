package limbic.hal.sim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.jspecify.annotations.Nullable;

/** A board that has whatever was attached to it, and every pin. */
public final class SimulatedBoard implements Board {
    private final MonotonicClock monotonicClock;
    private final WallClock wallClock;
    private final Map<List<Integer>, I2cDevice> i2c = new HashMap<>();
    private final Map<List<Integer>, SpiDevice> spi = new HashMap<>();
    private final Map<String, SerialLine> serial = new HashMap<>();
    private final Map<String, ModbusClient> modbus = new HashMap<>();
    private final Map<String, KernelFile> files = new HashMap<>();
    private final Map<Integer, SimulatedPulseMeter> pulseMeters = new HashMap<>();
    private final Map<Integer, SimulatedPin> pins = new HashMap<>();

    public SimulatedBoard(MonotonicClock monotonicClock, WallClock wallClock) {
        this.monotonicClock = monotonicClock;
        this.wallClock = wallClock;
    }

    public void attach(int bus, int address, I2cDevice chip) {
        i2c.put(List.of(bus, address), chip);
    }

    public void attach(int bus, int chipSelect, SpiDevice chip) {
        spi.put(List.of(bus, chipSelect), chip);
    }

    public void attach(String path, SerialLine line) {
        serial.put(path, line);
    }

    /** {@code place} is a serial port's path, or {@code host:port}. */
    public void attach(String place, ModbusClient units) {
        modbus.put(place, units);
    }

    public void attach(String path, KernelFile file) {
        files.put(path, file);
    }

    public void attach(int pin, SimulatedPulseMeter meter) {
        pulseMeters.put(pin, meter);
    }

    /** Has every pulse meter send its edges up to now. */
    public void catchUp() {
        pulseMeters.values().forEach(SimulatedPulseMeter::catchUp);
    }

    /** The pin as seen from outside the board. */
    public SimulatedPin pin(int number) {
        return pins.computeIfAbsent(number, absent -> new SimulatedPin());
    }

    @Override
    public MonotonicClock monotonicClock() {
        return monotonicClock;
    }

    @Override
    public WallClock wallClock() {
        return wallClock;
    }

    @Override
    public I2cDevice openI2c(int bus, int address) throws HardwareException {
        return present(i2c.get(List.of(bus, address)), String.format("address 0x%02x on I2C bus %d", address, bus));
    }

    @Override
    public SpiDevice openSpi(int bus, int chipSelect, int hertz) throws HardwareException {
        return present(spi.get(List.of(bus, chipSelect)), "chip select " + chipSelect + " on SPI bus " + bus);
    }

    @Override
    public SerialLine openSerial(SerialSettings settings) throws HardwareException {
        SerialLine line = serial.get(settings.path());
        return present(line instanceof SimulatedSerialLine twin && !twin.isPlugged() ? null : line, settings.path());
    }

    @Override
    public OutputPin openOutput(int pin, boolean high) throws HardwareException {
        SimulatedPin output = claim(pin);
        output.set(high);
        return output;
    }

    @Override
    public InputPin openInput(int pin, InputPin.Pull pull) throws HardwareException {
        SimulatedPin input = claim(pin);
        input.pull(pull == InputPin.Pull.UP);
        return input;
    }

    @Override
    public Optional<EdgePin> openEdges(int pin, InputPin.Pull pull) {
        return Optional.ofNullable(pulseMeters.get(pin)).map(SimulatedPulseMeter::open);
    }

    @Override
    public ModbusClient openModbusRtu(SerialSettings settings) throws HardwareException {
        return present(modbus.get(settings.path()), settings.path());
    }

    @Override
    public ModbusClient openModbusTcp(String host, int port) throws HardwareException {
        return present(modbus.get(host + ":" + port), host);
    }

    @Override
    public KernelFile openFile(String path) throws HardwareException {
        return present(files.get(path), path);
    }

    @Override
    public boolean simulated() {
        return true;
    }

    private SimulatedPin claim(int number) throws HardwareException {
        if (!pin(number).claim()) {
            throw new HardwareException("GPIO " + number + " is in use");
        }
        return pin(number);
    }

    private static <T> T present(@Nullable T port, String place) throws HardwareException {
        if (port == null) {
            throw new HardwareException("the simulated board has nothing at " + place);
        }
        return port;
    }
}
