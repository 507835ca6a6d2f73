package limbic.firmware.device;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.toml.Section;
import limbic.hal.SerialSettings;
import limbic.hal.protocol.Decoder;
import limbic.hal.protocol.HanDecoder;
import limbic.hal.protocol.LinkyDecoder;
import limbic.hal.protocol.MeterDecoder;
import limbic.hal.protocol.P1Decoder;
import limbic.hal.protocol.SmlDecoder;

/**
 * Every protocol that is read by listening to a serial port. A configuration's {@code type} and {@code probe} share it.
 * The hardest to mistake come first.
 */
public enum SerialProtocol {
    SML(9600, "8N1", "an SML frame"),
    HAN(2400, "8E1", "a HAN frame"),
    LINKY(1200, "7E1", "a Linky's frame"),
    P1(115_200, "8N1", "a P1 telegram"),
    EMON_FRAMES(38_400, "8N1", "frames"),
    LINES(115_200, "8N1", "lines of numbers");

    private static final Pattern TWO_LINES = Pattern.compile("(?s)\n.+\n.+\n");
    private static final Pattern TELEGRAM = Pattern.compile("(?s)/.*\n!");

    /** But for the meter's id, its messages and its time. */
    private static final Pattern P1_CODE =
            Pattern.compile("(?m)^(\\d+-\\d+:(?!96\\.1\\.|96\\.13\\.|1\\.0\\.0)\\d+\\.\\d+\\.\\d+)(?:\\*\\d+)?\\(");

    /** A HAN port sends these only once an hour. */
    private static final List<String> HOURLY = List.of("1-0:1.8.0", "1-0:2.8.0");

    /** The names of all the fields in some messages, and a decoder with a channel for each. */
    public record Survey(List<String> fields, Decoder decoder) {}

    public final int usualBaud;
    public final String usualFraming;

    /** What it sends, for a person. */
    public final String messages;

    SerialProtocol(int usualBaud, String usualFraming, String messages) {
        this.usualBaud = usualBaud;
        this.usualFraming = usualFraming;
        this.messages = messages;
    }

    public boolean isAMeter() {
        return this != LINES && this != EMON_FRAMES;
    }

    DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        SerialSettings serial = SerialKeys.read(device, claims, usualBaud, usualFraming);
        return switch (this) {
            case LINES -> LinesSpec.read(device.name(), serial, sensors);
            case EMON_FRAMES -> FramesSpec.read(device.name(), serial, sensors);
            case SML, HAN, LINKY, P1 -> MeterSpec.read(this, device, serial, sensors);
        };
    }

    /** Of a meter, with a channel for each of its codes or labels. */
    Decoder decoder(List<String> codes) {
        return switch (this) {
            case SML -> new SmlDecoder(codes);
            case HAN -> new HanDecoder(codes);
            case LINKY -> new LinkyDecoder(codes);
            case P1, LINES, EMON_FRAMES -> new P1Decoder(codes);
        };
    }

    /** Whether what has come so far shows all of its fields. A HAN port's shortest list has only one of its own. */
    public boolean isWhole(byte[] sample) {
        if (this == P1 || !isAMeter()) {
            return (this == P1 ? TELEGRAM : TWO_LINES)
                    .matcher(new String(sample, US_ASCII))
                    .find();
        }
        return survey(sample).fields().size() > (this == HAN ? 1 + HOURLY.size() : 0);
    }

    public Survey survey(byte[] sample) {
        String text = new String(sample, UTF_8);
        if (!isAMeter()) {
            return this == LINES ? LinesSpec.survey(text) : FramesSpec.survey(text);
        }
        List<String> fields = decoder(List.of()) instanceof MeterDecoder meter
                ? meter.fieldsIn(sample)
                : P1_CODE.matcher(text)
                        .results()
                        .map(found -> found.group(1))
                        .distinct()
                        .sorted()
                        .toList();
        List<String> all = this == HAN && !fields.isEmpty()
                ? Stream.concat(fields.stream(), HOURLY.stream()).distinct().toList()
                : fields;
        return new Survey(all, decoder(all));
    }
}
