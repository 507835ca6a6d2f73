package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** Every kind of device, by the {@code type} that a configuration gives. */
public final class DeviceKinds {
    /** Reads a device and its sensors together, since its type decides which keys they have. */
    public interface Reader {
        DeviceSpec read(Section device, List<Section> sensors, Claims claims);
    }

    private static final Map<String, Reader> READERS = new TreeMap<>(Map.ofEntries(
            Map.entry("ads1115", AdsSpec::read),
            Map.entry("ads1015", AdsSpec::read),
            Map.entry("mcp3008", McpSpec::read),
            Map.entry("mcp3208", McpSpec::read),
            Map.entry("modbus-rtu", ModbusSpec::read),
            Map.entry("modbus-tcp", ModbusSpec::read),
            Map.entry("ds18b20", FilesSpec::read),
            Map.entry("files", FilesSpec::read),
            Map.entry("mqtt", TopicsSpec::read),
            Map.entry("home-assistant", HomeAssistantSpec::read),
            Map.entry("gpio", GpioSpec::read)));

    static {
        for (SerialProtocol protocol : SerialProtocol.values()) {
            READERS.put(Words.of(protocol), protocol::read);
        }
    }

    private DeviceKinds() {}

    public static List<String> types() {
        return List.copyOf(READERS.keySet());
    }

    public static Optional<Reader> reader(String type) {
        return Optional.ofNullable(READERS.get(type));
    }
}
