package limbic.firmware.device;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.protocol.FrameDecoder;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.NumberFormat;
import limbic.hal.protocol.SerialListener;

/** An OpenEnergyMonitor receiver. */
public record FramesSpec(String name, SerialSettings serial, List<FrameDecoder.Field> fields) implements SerialSpec {
    private static final List<NumberFormat> FORMATS = Stream.of(NumberFormat.values())
            .filter(format -> format.words() <= 2)
            .toList();

    private static final Pattern FRAME = Pattern.compile("OK((?: \\d+)+).*");

    static DeviceSpec read(String name, SerialSettings serial, List<Section> sensors) {
        List<FrameDecoder.Field> fields = sensors.stream()
                .map(sensor -> new FrameDecoder.Field(
                        sensor.whole("node", 1, 255),
                        sensor.whole("field", 1, 64),
                        sensor.constant("format", FORMATS, NumberFormat.INT16)))
                .toList();
        return new FramesSpec(name, serial, fields);
    }

    static SerialProtocol.Survey survey(String sample) {
        int bytes = sample.lines()
                .map(FRAME::matcher)
                .filter(Matcher::matches)
                .mapToInt(frame ->
                        (int) frame.group(1).chars().filter(c -> c == ' ').count())
                .max()
                .orElse(0);
        List<String> names = bytes == 0
                ? List.of()
                : Stream.concat(Stream.of("node"), LineDecoder.positions((bytes - 1) / 2).stream())
                        .toList();
        return new SerialProtocol.Survey(
                names,
                new FrameDecoder(IntStream.range(0, names.size())
                        .mapToObj(word -> new FrameDecoder.Field(FrameDecoder.NODE, word, NumberFormat.INT16))
                        .toList()));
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
