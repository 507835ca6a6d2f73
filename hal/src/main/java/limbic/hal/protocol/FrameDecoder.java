package limbic.hal.protocol;

import java.util.List;

/** The frames of an OpenEnergyMonitor receiver: {@code OK node byte byte … (signal)}, with little-endian numbers. */
public final class FrameDecoder extends LineFramer {
    /** As a field's node, any. As its word, the node's number itself. */
    public static final int NODE = 0;

    /** A number that begins at a 16-bit word, counted from 1. */
    public record Field(int node, int word, NumberFormat format) {}

    private final Field[] fields;

    /** The node, and then the payload. */
    private final int[] bytes = new int[LONGEST_LINE_BYTES / 2];

    public FrameDecoder(List<Field> fields) {
        super(fields.size());
        this.fields = fields.toArray(Field[]::new);
    }

    @Override
    Outcome decodeLine() {
        int count = length > 3 && line[0] == 'O' && line[1] == 'K' && line[2] == ' ' ? parseBytes() : 0;
        Outcome outcome = count > 0 ? Outcome.PENDING : Outcome.BAD;
        for (int channel = 0; channel < fields.length && count > 0; channel++) {
            Field field = fields[channel];
            int at = 2 * field.word() - 1;
            if (field.node() == bytes[0] || field.node() == NODE) {
                outcome = Outcome.GOOD;
                if (field.word() == NODE) {
                    message.put(channel, bytes[0]);
                } else if (at + 2 * field.format().words() <= count) {
                    message.put(
                            channel,
                            field.format()
                                    .decode((field.format().words() == 2 ? (long) word(at + 2) << 16 : 0) | word(at)));
                }
            }
        }
        return outcome;
    }

    private int word(int at) {
        return bytes[at + 1] << 8 | bytes[at];
    }

    /** Returns their number, or 0 if any is not a byte. */
    private int parseBytes() {
        int end = Ascii.trimEnd(line, 0, Ascii.indexOf(line, 0, length, '('));
        int count = 0;
        for (int from = Ascii.skipBlanks(line, 2, end); from < end; ) {
            int to = Ascii.indexOf(line, from, end, ' ');
            double value = Ascii.decimal(line, from, to);
            if (!(value >= 0 && value <= 255) || value != (int) value) {
                return 0;
            }
            bytes[count++] = (int) value;
            from = Ascii.skipBlanks(line, to, end);
        }
        return count;
    }
}
