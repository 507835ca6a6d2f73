package limbic.tools.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.device.Readings;
import limbic.hal.protocol.Decoder;
import limbic.hal.protocol.FrameDecoder;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.NumberFormat;
import limbic.hal.protocol.P1Decoder;
import limbic.tools.show.CsvOutput;

/** Prints what the firmware's own decoders make of some bytes, with a column for every field in the first of them. */
public final class Listing {
    private static final Pattern OBIS =
            Pattern.compile("(?m)^(\\d+-\\d+:(?!96\\.1\\.|96\\.13\\.|1\\.0\\.0)\\d+\\.\\d+\\.\\d+)(?:\\*\\d+)?\\(");
    private static final Pattern KEY = Pattern.compile("(?:^|[,\\s])\\s*([^,:\\s]+)\\s*:\\s*[-+.\\d]");
    private static final Pattern FRAME = Pattern.compile("OK((?: \\d+)+).*");

    private static final JsonFactory JSON_LINES = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final Decoder decoder;
    private final Readings readings;
    private final CsvOutput out;
    private long good;
    private long bad;

    /** Prints the header. It is then to be given all of the bytes, the sample's too. */
    public Listing(boolean p1, byte[] sample, CsvOutput out) {
        this.out = out;
        String text = new String(sample, UTF_8);
        int frameBytes = text.lines()
                .map(FRAME::matcher)
                .filter(Matcher::matches)
                .mapToInt(frame ->
                        (int) frame.group(1).chars().filter(c -> c == ' ').count())
                .max()
                .orElse(0);
        List<String> names;
        if (p1) {
            names = OBIS.matcher(text)
                    .results()
                    .map(found -> found.group(1))
                    .distinct()
                    .sorted()
                    .toList();
            decoder = new P1Decoder(names);
        } else if (frameBytes > 0) {
            names = Stream.concat(Stream.of("node"), LineDecoder.positions((frameBytes - 1) / 2).stream())
                    .toList();
            decoder = new FrameDecoder(IntStream.range(0, names.size())
                    .mapToObj(word -> new FrameDecoder.Field(FrameDecoder.NODE, word, NumberFormat.INT16))
                    .toList());
        } else {
            names = lineFields(text);
            decoder = new LineDecoder(names);
        }
        if (names.isEmpty()) {
            throw new InputException("nothing there reads as " + (p1 ? "a P1 telegram" : "lines of numbers")
                    + ": check --protocol, --baud and --framing");
        }
        readings = new Readings(names.size());
        out.row(names);
    }

    private static List<String> lineFields(String text) {
        boolean json = text.lines().anyMatch(line -> line.strip().matches("\\{.*}"));
        List<String> keys = text.lines()
                .flatMap(line ->
                        json ? jsonFields(line) : KEY.matcher(line).results().map(found -> found.group(1)))
                .distinct()
                .limit(256)
                .toList();
        return !keys.isEmpty()
                ? keys
                : LineDecoder.positions(text.lines()
                        .filter(line -> line.length() <= LineDecoder.LONGEST_LINE_BYTES
                                && line.matches("[-+.,eE\\d\\s]*\\d[,\\s]*"))
                        .mapToInt(line -> line.strip().split(line.contains(",") ? "," : "\\s+", -1).length)
                        .max()
                        .orElse(0));
    }

    private static Stream<String> jsonFields(String line) {
        if (line.length() > LineDecoder.LONGEST_LINE_BYTES || !line.strip().startsWith("{")) {
            return Stream.of();
        }
        List<String> fields = new ArrayList<>();
        try (JsonParser parser = JSON_LINES.createParser(line)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                boolean number = token.isNumeric()
                        || token.isBoolean()
                        || token == JsonToken.VALUE_NULL
                        || parser.getText().matches("[-+]?[.\\d]+");
                if (token.isScalarValue() && number) {
                    fields.add(parser.getParsingContext()
                            .pathAsPointer()
                            .toString()
                            .substring(1)
                            .replace('/', '.')
                            .replace("~1", "/")
                            .replace("~0", "~"));
                }
            }
        } catch (IOException damaged) {
            return Stream.of();
        }
        return fields.stream();
    }

    public void accept(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            Decoder.Outcome outcome = decoder.accept(bytes[i], readings);
            bad += outcome == Decoder.Outcome.BAD ? 1 : 0;
            if (outcome == Decoder.Outcome.GOOD) {
                good++;
                out.row(IntStream.range(0, decoder.channels())
                        .mapToObj(channel -> CsvOutput.number(readings.take(channel)))
                        .toList());
            }
        }
    }

    /** Bytes were lost. */
    public void interrupt() {
        decoder.resynchronise();
    }

    public String summary() {
        return Words.count(good, "good message") + ", " + bad + " dropped.";
    }
}
