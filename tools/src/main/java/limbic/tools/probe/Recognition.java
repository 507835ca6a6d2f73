package limbic.tools.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.device.MeterNames;
import limbic.firmware.device.SerialProtocol;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.hal.SerialSettings;
import limbic.hal.device.Readings;
import limbic.hal.protocol.Decoder;
import limbic.hal.protocol.DecryptedLine;

/** Tells from some bytes which protocol they are, and writes the tables that read it. */
public final class Recognition {
    /** Text of which a part would pass for lines of numbers, but which is a meter's. */
    private static final Pattern OTHER_THAN_LINES =
            Pattern.compile("\\d-\\d+:\\d+\\.\\d+\\.\\d+|[\\x00-\\x08\\uFFFD]{2}|\\x03\\x02");

    private static final int MOST_SENSORS = 8;

    private Recognition() {}

    static boolean isEncrypted(byte[] sample) {
        return IntStream.rangeClosed(0, sample.length - DecryptedLine.HEAD_BYTES)
                .anyMatch(at -> DecryptedLine.beginsAFrame(sample, at));
    }

    /** The first of the {@code candidates} of which it has a good message. Telegrams that are encrypted count as P1. */
    public static Optional<SerialProtocol> of(byte[] sample, List<SerialProtocol> candidates) {
        return candidates.stream()
                .filter(protocol -> (protocol == SerialProtocol.P1 && isEncrypted(sample)) || holds(sample, protocol))
                .findFirst();
    }

    private static boolean holds(byte[] sample, SerialProtocol protocol) {
        if (!protocol.isAMeter()
                && (!protocol.isWhole(sample)
                        || OTHER_THAN_LINES.matcher(new String(sample, UTF_8)).find())) {
            return false;
        }
        SerialProtocol.Survey survey = protocol.survey(sample);
        Readings readings = new Readings(survey.fields().size());
        return !survey.fields().isEmpty()
                && IntStream.range(0, sample.length)
                        .anyMatch(at -> survey.decoder().accept(sample[at], readings) == Decoder.Outcome.GOOD);
    }

    /** With a meter's net power and its totals, or the first fields of anything else. */
    public static String tables(SerialProtocol protocol, SerialSettings serial, Optional<Path> keyFile, byte[] sample) {
        String device = protocol.isAMeter() ? "meter" : "board";
        StringBuilder tables = new StringBuilder("[device." + device + "]\ntype = " + Json.write(Words.of(protocol))
                + "\nport = " + Json.write(serial.path()) + "\n");
        // A Linky is read as well at 8N1, but its parity is then not checked.
        String framing = protocol == SerialProtocol.LINKY ? protocol.usualFraming : serial.framing();
        tables.append(
                serial.isOnTheNetwork() || serial.baud() == protocol.usualBaud ? "" : "baud = " + serial.baud() + "\n");
        tables.append(
                serial.isOnTheNetwork() || framing.equals(protocol.usualFraming)
                        ? ""
                        : "framing = " + Json.write(framing) + "\n");
        keyFile.ifPresent(file ->
                tables.append("key_file = " + Json.write(file.toAbsolutePath().toString()) + "\n"));
        List<String> sent = protocol.survey(sample).fields();
        if (protocol.isAMeter()) {
            List<String> named = MeterNames.among(protocol, sent);
            tables.append("\n[sensor.power]\ndevice = \"meter\"\nfield = \"power\"\nscale = 1000\nunit = \"W\"\n");
            Stream.of("import_total", "export_total")
                    .filter(named::contains)
                    .forEach(field -> tables.append(sensor(device, field)));
        } else if (protocol == SerialProtocol.LINES) {
            sent.stream().limit(MOST_SENSORS).forEach(field -> tables.append(sensor(device, field)));
        }
        return tables.toString();
    }

    private static String sensor(String device, String field) {
        return "\n[sensor." + Words.slug(field) + "]\ndevice = \"" + device + "\"\nfield = " + Json.write(field) + "\n";
    }
}
