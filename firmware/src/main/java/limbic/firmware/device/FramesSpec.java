package limbic.firmware.device;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.protocol.FrameDecoder;
import limbic.hal.protocol.NumberFormat;
import limbic.hal.protocol.SerialListener;

/** An OpenEnergyMonitor receiver. */
public record FramesSpec(String name, SerialSettings serial, List<FrameDecoder.Field> fields) implements SerialSpec {
    private static final List<NumberFormat> FORMATS = Stream.of(NumberFormat.values())
            .filter(format -> format.words() <= 2)
            .toList();

    static DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        List<FrameDecoder.Field> fields = sensors.stream()
                .map(sensor -> new FrameDecoder.Field(
                        sensor.whole("node", 1, 255),
                        sensor.whole("field", 1, 64),
                        sensor.constant("format", FORMATS, NumberFormat.INT16)))
                .toList();
        return new FramesSpec(device.name(), SerialKeys.read(device, claims, 38_400, "8N1"), fields);
    }

    @Override
    public Device open(Board board) throws HardwareException {
        return new SerialListener(board.openSerial(serial), new FrameDecoder(fields));
    }

    @Override
    public String describe(int channel) {
        return "word " + fields.get(channel).word() + " from node "
                + fields.get(channel).node() + " on " + SerialKeys.describe(serial);
    }

    @Override
    public long usualSilenceMillis() {
        return Durations.MINUTE;
    }
}
