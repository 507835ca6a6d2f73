package limbic.firmware.device;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.toml.Section;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SerialSettings;
import limbic.hal.device.Device;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.SerialListener;
import org.jspecify.annotations.Nullable;

/** A microcontroller that prints lines of text. A field is a key, or a position from "1". */
public record LinesSpec(String name, SerialSettings serial, List<String> fields) implements SerialSpec {
    private static final Pattern KEY = Pattern.compile("(?:^|[,\\s])\\s*([^,:\\s]+)\\s*:\\s*[-+.\\d]");

    static DeviceSpec read(String name, SerialSettings serial, List<Section> sensors) {
        return new LinesSpec(
                name, serial, sensors.stream().map(LinesSpec::field).toList());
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

    /** Frames are lines too. */
    static SerialProtocol.Survey survey(String sample) {
        SerialProtocol.Survey frames = FramesSpec.survey(sample);
        List<String> fields = fields(sample);
        return frames.fields().isEmpty() ? new SerialProtocol.Survey(fields, new LineDecoder(fields)) : frames;
    }

    private static List<String> fields(String sample) {
        List<String> lines = sample.lines()
                .filter(line -> line.length() <= LineDecoder.LONGEST_LINE_BYTES)
                .toList();
        boolean json = lines.stream().anyMatch(line -> line.strip().matches("\\{.*}"));
        List<String> keys = lines.stream()
                .flatMap(line ->
                        json ? jsonFields(line) : KEY.matcher(line).results().map(found -> found.group(1)))
                .distinct()
                .limit(256)
                .toList();
        return !keys.isEmpty()
                ? keys
                : LineDecoder.positions(lines.stream()
                        .filter(line -> line.matches("[-+.,eE\\d\\s]*\\d[,\\s]*"))
                        .mapToInt(line -> line.strip().split(line.contains(",") ? "," : "\\s+", -1).length)
                        .max()
                        .orElse(0));
    }

    private static Stream<String> jsonFields(String line) {
        try {
            return line.strip().startsWith("{") ? numbersIn("", Json.parse(line)) : Stream.of();
        } catch (InputException damaged) {
            return Stream.of();
        }
    }

    private static Stream<String> numbersIn(String prefix, @Nullable Object value) {
        if (value instanceof Map<?, ?> object) {
            return object.keySet().stream().flatMap(key -> numbersIn(prefix + key + ".", object.get(key)));
        }
        if (value instanceof List<?> list) {
            return IntStream.range(0, list.size())
                    .boxed()
                    .flatMap(place -> numbersIn(prefix + place + ".", list.get(place)));
        }
        return value instanceof String text && !text.matches("[-+]?[.\\d]+")
                ? Stream.of()
                : Stream.of(prefix.substring(0, prefix.length() - 1));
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
