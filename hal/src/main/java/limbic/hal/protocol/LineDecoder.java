package limbic.hal.protocol;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Lines of text: {@code 1.5,2.5} or {@code power:240,temp:21.5}. Commas separate the fields or, on a line without any,
 * blanks do. A field is named by its key or else by its position, from "1". A line may also be a {@link JsonLine}.
 */
public final class LineDecoder extends LineFramer {

    /** What an Arduino, C or Python prints in place of a number. */
    private static final byte[][] NOT_NUMBERS =
            Ascii.encode(List.of("", "nan", "-nan", "NaN", "inf", "-inf", "ovf", "Infinity", "-Infinity"));

    private final byte[][] names;
    private final JsonLine json;
    private int keyedFields;

    /** A channel for each name. */
    public LineDecoder(List<String> fieldNames) {
        super(fieldNames.size());
        names = Ascii.encode(fieldNames);
        json = new JsonLine(line, names, message);
    }

    @Override
    Outcome decodeLine() {
        int first = Ascii.skipBlanks(line, 0, length);
        boolean sound = (first < length && line[first] == '{') ? json.decode(first, length) : decodeFields();
        return sound ? Outcome.GOOD : Outcome.BAD;
    }

    private boolean decodeFields() {
        boolean commas = Ascii.indexOf(line, 0, length, ',') < length;
        int end = Ascii.trimEnd(line, 0, length);
        int fields = 0;
        keyedFields = 0;
        for (int from = Ascii.skipBlanks(line, 0, end); from < end; ) {
            int to = commas ? Ascii.indexOf(line, from, end, ',') : endOfWord(from, end);
            if (!decodeField(from, Ascii.trimEnd(line, from, to), ++fields)) {
                return false;
            }
            from = Ascii.skipBlanks(line, to + 1, end);
        }
        // "temp:21,5" has a decimal comma, and must not read as 21.
        return keyedFields == 0 || keyedFields == fields;
    }

    /** A blank after a colon does not end the word. */
    private int endOfWord(int from, int end) {
        int at = from;
        while (at < end && !Ascii.isBlank(line[at])) {
            at = line[at] == ':' ? Ascii.skipBlanks(line, at + 1, end) : at + 1;
        }
        return at;
    }

    private boolean decodeField(int from, int to, int position) {
        int colon = Ascii.indexOf(line, from, to, ':');
        boolean keyed = colon < to;
        keyedFields += keyed ? 1 : 0;
        int valueFrom = keyed ? Ascii.skipBlanks(line, colon + 1, to) : from;
        for (int channel = 0; channel < names.length; channel++) {
            byte[] name = names[channel];
            boolean wanted = keyed
                    ? Ascii.matches(line, from, Ascii.trimEnd(line, from, colon), name)
                    : Ascii.decimal(name, 0, name.length) == position;
            if (wanted && valueFrom < to) {
                double value = Ascii.decimal(line, valueFrom, to);
                if (Double.isNaN(value) && !saysNotANumber(line, valueFrom, to)) {
                    return false;
                }
                message.putOrWithdraw(channel, value);
            }
        }
        return true;
    }

    static boolean saysNotANumber(byte[] line, int from, int to) {
        for (byte[] word : NOT_NUMBERS) {
            if (Ascii.matches(line, from, to, word)) {
                return true;
            }
        }
        return false;
    }

    /** The names of so many fields that have none of their own. */
    public static List<String> positions(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }
}
