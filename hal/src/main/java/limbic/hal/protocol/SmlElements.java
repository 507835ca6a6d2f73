package limbic.hal.protocol;

/** Walks through the elements of an SML message. Past the end, or after a malformed one, every element is absent. */
final class SmlElements {
    static final int BYTES = 0;
    static final int SIGNED = 5;
    static final int UNSIGNED = 6;
    static final int LIST = 7;

    /** Of the last element. Its length counts a list's elements, and else the bytes from {@link #from} on. */
    int type;

    int length;
    int from;
    private final byte[] bytes;
    private int at;
    private int end;

    SmlElements(byte[] bytes) {
        this.bytes = bytes;
    }

    void begin(int first, int last) {
        at = first;
        end = last;
    }

    boolean hasMore() {
        return at < end;
    }

    /** Reads an element, or only the head of a list. */
    void next() {
        int start = at;
        boolean more = hasMore();
        type = more ? bytes[at] >> 4 & 7 : BYTES;
        length = 0;
        // Three bytes of length are more than any frame holds.
        while (more && hasMore() && at - start < 3) {
            length = length << 4 | (bytes[at] & 0xF);
            more = bytes[at++] < 0;
        }
        from = at;
        if (type != LIST) {
            length = Math.max(0, length - (at - start));
            at += length;
        }
        if (more || at > end) {
            type = BYTES;
            length = 0;
            at = end;
        }
    }

    /** Passes over so many elements, with all that they hold. */
    void skip(int count) {
        for (int left = count; left > 0 && hasMore(); left--) {
            next();
            left += type == LIST ? length : 0;
        }
    }

    /** Reads a whole element, and returns its number or NaN. One that is signed may be shortened to any width. */
    double number() {
        next();
        if (type == LIST) {
            skip(length);
            type = LIST;
        }
        if ((type != SIGNED && type != UNSIGNED) || length < 1 || length > Long.BYTES) {
            return Double.NaN;
        }
        double value = type == SIGNED ? bytes[from] : bytes[from] & 0xFF;
        for (int next = 1; next < length; next++) {
            value = 256 * value + (bytes[from + next] & 0xFF);
        }
        return value;
    }
}
