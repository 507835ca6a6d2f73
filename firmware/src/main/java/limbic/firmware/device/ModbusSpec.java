package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import limbic.firmware.control.Outlet;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.ModbusClient;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.device.Poller;
import limbic.hal.device.RemoteSwitch;
import limbic.hal.modbus.ModbusChannel;
import limbic.hal.modbus.ModbusRound;
import limbic.hal.modbus.Register;
import limbic.hal.modbus.RegisterMap;
import org.jspecify.annotations.Nullable;

/** Modbus units on a serial line or, where {@code serial} is null, at a network address. */
public record ModbusSpec(
        String name,
        @Nullable SerialSettings serial,
        String host,
        int port,
        Timing timing,
        List<ModbusChannel> channels,
        int usualUnit)
        implements DeviceSpec {
    public static final int USUAL_PORT = 502;
    public static final int USUAL_BAUD = 9600;

    public record Timing(long periodMillis, long pauseMillis, long timeoutMillis, int longestRequest, boolean echoes) {
        public static Timing usual(List<ModbusChannel> channels) {
            boolean eastron =
                    channels.stream().flatMap(channel -> channel.map().stream()).anyMatch(map -> !map.isSunSpec());
            return new Timing(
                    Durations.SECOND,
                    eastron ? RegisterMap.EASTRON_PAUSE_MILLIS : 0,
                    Durations.SECOND,
                    Register.LONGEST_REQUEST,
                    false);
        }
    }

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        ModbusKeys keys = new ModbusKeys(device);
        List<ModbusChannel> channels = sensors.stream().map(keys::channel).toList();
        boolean rtu = device.text("type").equals("modbus-rtu");
        Timing usual = Timing.usual(channels);
        Timing timing = new Timing(
                device.millis("poll_period", 10, Durations.HOUR, usual.periodMillis()),
                device.millis("pause", 0, 10 * Durations.SECOND, usual.pauseMillis()),
                device.millis("timeout", 20, 20 * Durations.SECOND, usual.timeoutMillis()),
                device.whole("longest_request", 1, Register.LONGEST_REQUEST, usual.longestRequest()),
                rtu && device.flag("echo", false));
        if (!rtu && device.text("host").matches("[^:]*:\\d+")) {
            device.problem("host", "give the host alone, and its number after the colon as port");
        }
        return rtu
                ? new ModbusSpec(
                        device.name(),
                        SerialKeys.read(device, claims, USUAL_BAUD, "8N1"),
                        "",
                        0,
                        timing,
                        channels,
                        keys.unit)
                : new ModbusSpec(
                        device.name(),
                        null,
                        device.text("host"),
                        device.whole("port", 1, 65_535, USUAL_PORT),
                        timing,
                        channels,
                        keys.unit);
    }

    /** The serial port's path, or the host and port. */
    public String place() {
        return serial != null ? serial.path() : host + ":" + port;
    }

    public ModbusRound openRound(Board board) throws HardwareException {
        ModbusClient client = serial != null ? board.openModbusRtu(serial) : board.openModbusTcp(host, port);
        client.pace(timing.pauseMillis(), timing.timeoutMillis(), timing.echoes());
        return new ModbusRound(
                client, board.monotonicClock(), channels, timing.longestRequest(), timing.timeoutMillis());
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return open(board, Map.of());
    }

    @Override
    public Device open(Board board, Map<Outlet, RemoteSwitch> switches) throws HardwareException {
        ModbusRound round = openRound(board);
        switches.forEach((outlet, remote) -> {
            if (outlet instanceof Outlets.Modbus modbus && modbus.device().equals(name)) {
                round.serve(modbus.place(), remote);
            }
        });
        return Poller.start(board, "modbus " + name, channels.size(), timing.periodMillis(), round);
    }

    @Override
    public String describe(int place) {
        ModbusChannel channel = channels.get(place);
        Register register = channel.register();
        String where = " unit " + channel.unit() + " at " + place();
        if (channel.map().isPresent()) {
            return channel.field() + " of the " + Words.of(channel.map().get()) + "," + where;
        }
        String number = register.bit() == Register.WHOLE ? Words.of(register.format()) : "bit " + register.bit();
        return (channel.table().holdsBits() ? "" : number + " in ")
                + channel.table().entry() + " "
                + register.address()
                + (register.scaleAddress() == Register.UNSCALED ? "" : ", scaled by " + register.scaleAddress() + ",")
                + " of" + where;
    }

    @Override
    public Optional<String> caution(HeaderPort header) {
        if (serial != null && serial.framing().startsWith("7")) {
            return Optional.of("Modbus RTU needs eight data bits, so no unit will answer in " + serial.framing());
        }
        return serial == null ? Optional.empty() : header.caution(serial);
    }

    @Override
    public String unit(int place) {
        ModbusChannel channel = channels.get(place);
        return channel.map().map(map -> map.field(channel.field()).unit()).orElse("");
    }

    /** Half a time-out for each number, because a sensor is stale only after three of these. */
    @Override
    public long usualSilenceMillis() {
        return timing.periodMillis() + channels.size() * (timing.timeoutMillis() / 2 + timing.pauseMillis());
    }
}
