package limbic.firmware.device;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import limbic.firmware.toml.Section;
import limbic.hal.SerialSettings;
import limbic.hal.protocol.Decoder;

/**
 * Every protocol that is read by listening to a serial port. A configuration's {@code type} and {@code probe} share it.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its functions are static methods.
public enum SerialProtocol {
    LINES(115_200, "lines of numbers", SerialProtocol.TWO_LINES, LinesSpec::read, LinesSpec::survey),
    EMON_FRAMES(38_400, "frames", SerialProtocol.TWO_LINES, FramesSpec::read, FramesSpec::survey),
    P1(115_200, "a P1 telegram", "(?s)/.*\n!", P1Spec::read, P1Spec::survey);

    private static final String TWO_LINES = "(?s)\n.+\n.+\n";

    /** The names of all the fields in some messages, and a decoder with a channel for each. */
    public record Survey(List<String> fields, Decoder decoder) {}

    interface Reader {
        DeviceSpec read(String name, SerialSettings serial, List<Section> sensors);
    }

    public final int usualBaud;

    /** What it sends, for a person. */
    public final String messages;

    private final Pattern whole;
    private final Reader reader;
    private final Function<String, Survey> surveyor;

    SerialProtocol(int usualBaud, String messages, String whole, Reader reader, Function<String, Survey> surveyor) {
        this.usualBaud = usualBaud;
        this.messages = messages;
        this.whole = Pattern.compile(whole);
        this.reader = reader;
        this.surveyor = surveyor;
    }

    DeviceSpec read(Section device, List<Section> sensors, Claims claims) {
        return reader.read(device.name(), SerialKeys.read(device, claims, usualBaud, "8N1"), sensors);
    }

    /** Whether what has come so far holds a whole message. */
    public boolean isWhole(String sample) {
        return whole.matcher(sample).find();
    }

    public Survey survey(String sample) {
        return surveyor.apply(sample);
    }
}
