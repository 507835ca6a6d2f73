package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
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
            "import", "1-0:1.7.0",
            "demand_mean", "1-0:1.4.0",
            "demand_peak", "1-0:1.6.0",
            "export", "1-0:2.7.0",
            "import_total_1", "1-0:1.8.1",
            "import_total_2", "1-0:1.8.2",
            "export_total_1", "1-0:2.8.1",
            "export_total_2", "1-0:2.8.2"));

    /** But for the meter's id, its messages and its time. */
    private static final Pattern OBIS =
            Pattern.compile("(?m)^(\\d+-\\d+:(?!96\\.1\\.|96\\.13\\.|1\\.0\\.0)\\d+\\.\\d+\\.\\d+)(?:\\*\\d+)?\\(");

    static DeviceSpec read(String name, SerialSettings serial, List<Section> sensors) {
        return new P1Spec(name, serial, sensors.stream().map(P1Spec::code).toList());
    }

    static SerialProtocol.Survey survey(String sample) {
        List<String> codes = OBIS.matcher(sample)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .sorted()
                .toList();
        return new SerialProtocol.Survey(codes, new P1Decoder(codes));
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
