package limbic.hal.protocol;

/** Turns a JSON string into UTF-8 without allocating. Python, for one, escapes every letter beyond ASCII. */
final class JsonText {
    private static final int ESCAPE_BYTES = 6;

    private JsonText() {}

    /** Appends it to {@code out} at {@code start}, and returns where it ends there. It never grows. */
    static int unescape(byte[] text, int from, int to, byte[] out, int start) {
        int end = start;
        int at = from;
        while (at < to) {
            int unit = codeUnit(text, at, to);
            if (unit < 0) {
                boolean quoted =
                        text[at] == '\\' && (text[at + 1] == '\\' || text[at + 1] == '"' || text[at + 1] == '/');
                at += quoted ? 2 : 1;
                out[end++] = text[at - 1];
            } else {
                int low = unit >> 10 == 0x36 ? codeUnit(text, at + ESCAPE_BYTES, to) : -1;
                boolean paired = low >> 10 == 0x37;
                at += paired ? 2 * ESCAPE_BYTES : ESCAPE_BYTES;
                end = encode(paired ? 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)) : unit, out, end);
            }
        }
        return end;
    }

    /** The UTF-16 unit that an escape at this place stands for, or a negative number. */
    private static int codeUnit(byte[] text, int at, int to) {
        if (at + ESCAPE_BYTES > to || text[at] != '\\' || text[at + 1] != 'u') {
            return -1;
        }
        int unit = 0;
        for (int digit = at + 2; digit < at + ESCAPE_BYTES; digit++) {
            unit = unit << 4 | Ascii.hexDigit(text[digit]);
        }
        return unit;
    }

    private static int encode(int codePoint, byte[] out, int start) {
        int following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        out[start] = (byte) ((following == 0 ? 0 : 0xFF80 >> following) | (codePoint >> (6 * following)));
        for (int next = 1; next <= following; next++) {
            out[start + next] = (byte) (0x80 | ((codePoint >> (6 * (following - next))) & 0x3F));
        }
        return start + following + 1;
    }
}
