package limbic.firmware.device;

import java.util.List;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.SerialListener;

/** A microcontroller that prints lines of text. A field is a key, or a position from "1". */
public record LinesSpec(String name, SerialSettings serial, List<String> fields) implements SerialSpec {
    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        SerialSettings serial = SerialKeys.read(device, claims, 115_200, "8N1");
        return new LinesSpec(
                device.name(), serial, sensors.stream().map(LinesSpec::field).toList());
    }

    private static String field(Section sensor) {
        if (sensor.holdsNumber("field")) {
            return Integer.toString(sensor.whole("field", 1, LineDecoder.LONGEST_LINE_BYTES / 2));
        }
        String key = sensor.text("field");
        if (key.contains(",") || key.contains(":")) {
            sensor.problem("field", "write the key alone, with no comma or colon");
        }
        return key;
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return new SerialListener(board.openSerial(serial), new LineDecoder(fields));
    }

    @Override
    public String describe(int channel) {
        return "field " + fields.get(channel) + " of the lines on " + SerialKeys.describe(serial);
    }

    @Override
    public long usualSilenceMillis() {
        return 10 * Durations.SECOND;
    }
}
