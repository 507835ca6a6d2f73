package limbic.firmware.device;

import java.util.List;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.ModbusClient;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.device.Poller;
import limbic.hal.protocol.ModbusRegisters;
import limbic.hal.protocol.NumberFormat;
import org.jspecify.annotations.Nullable;

/** Modbus units on a serial line or, where {@code serial} is null, at a network address. */
public record ModbusSpec(
        String name,
        @Nullable SerialSettings serial,
        String host,
        int port,
        long periodMillis,
        List<ModbusRegisters.Register> registers)
        implements DeviceSpec {

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        int unit = device.whole("unit_id", 0, 255, 1);
        String order = device.choice("word_order", List.of("high-first", "low-first"), "high-first");
        List<ModbusRegisters.Register> registers = sensors.stream()
                .map(sensor -> new ModbusRegisters.Register(
                        sensor.whole("unit_id", 0, 255, unit),
                        sensor.choice("registers", List.of("holding", "input"), "holding")
                                .equals("input"),
                        sensor.whole("address", 0, 65_535),
                        sensor.constant("format", List.of(NumberFormat.values()), NumberFormat.INT16),
                        sensor.choice("word_order", List.of("high-first", "low-first"), order)
                                .equals("high-first")))
                .toList();
        long periodMillis = device.millis("poll_period", 10, Durations.HOUR, Durations.SECOND);
        return device.text("type").equals("modbus-rtu")
                ? new ModbusSpec(
                        device.name(), SerialKeys.read(device, claims, 9600, "8N1"), "", 0, periodMillis, registers)
                : new ModbusSpec(
                        device.name(),
                        null,
                        device.text("host"),
                        device.whole("port", 1, 65_535, 502),
                        periodMillis,
                        registers);
    }

    /** The serial port's path, or the host and port. */
    public String place() {
        return serial != null ? serial.path() : host + ":" + port;
    }

    @Override
    public Device open(Board board) throws HardwareException {
        ModbusClient client = serial != null ? board.openModbusRtu(serial) : board.openModbusTcp(host, port);
        return Poller.start(
                board, "modbus " + name, registers.size(), periodMillis, new ModbusRegisters(client, registers));
    }

    @Override
    public String describe(int channel) {
        ModbusRegisters.Register register = registers.get(channel);
        return Words.of(register.format()) + " in " + (register.input() ? "input" : "holding") + " register "
                + register.address() + " of unit " + register.unit() + " at " + place();
    }

    /** Half of each register's time-out of a second, because a sensor is stale only after three of these. */
    @Override
    public long usualSilenceMillis() {
        return periodMillis + registers.size() * Durations.SECOND / 2;
    }
}
