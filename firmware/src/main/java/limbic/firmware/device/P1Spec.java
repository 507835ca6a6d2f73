package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.protocol.P1Decoder;
import limbic.hal.protocol.SerialListener;

/** A DSMR smart meter. Each channel is an OBIS code. */
public record P1Spec(String name, SerialSettings serial, List<String> codes) implements SerialSpec {
    private static final Map<String, String> NAMED_CODES = new TreeMap<>(Map.of(
            "import",
            "1-0:1.7.0",
            "demand_mean",
            "1-0:1.4.0",
            "demand_peak",
            "1-0:1.6.0",
            "export",
            "1-0:2.7.0",
            "import_total_1",
            "1-0:1.8.1",
            "import_total_2",
            "1-0:1.8.2",
            "export_total_1",
            "1-0:2.8.1",
            "export_total_2",
            "1-0:2.8.2"));

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        return new P1Spec(
                device.name(),
                SerialKeys.read(device, claims, 115_200, "8N1"),
                sensors.stream().map(P1Spec::code).toList());
    }

    private static String code(Section sensor) {
        String field = sensor.text("field");
        if (!NAMED_CODES.containsKey(field) && !field.matches("\\d+-\\d+:\\d+\\.\\d+\\.\\d+")) {
            sensor.problem(
                    "field",
                    "field is an OBIS code such as \"1-0:32.7.0\", or a name: "
                            + Words.suggest(field, NAMED_CODES.keySet()));
        }
        return NAMED_CODES.getOrDefault(field, field);
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return new SerialListener(board.openSerial(serial), new P1Decoder(codes));
    }

    @Override
    public String describe(int channel) {
        return codes.get(channel) + " of the smart meter on " + SerialKeys.describe(serial);
    }

    @Override
    public long usualSilenceMillis() {
        return 10 * Durations.SECOND;
    }
}
