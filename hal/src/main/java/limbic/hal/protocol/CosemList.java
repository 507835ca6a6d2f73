package limbic.hal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * The data of a DLMS notification from an Aidon, a Kaifa or a Kamstrup. A value follows its code, or is known by its
 * place.
 */
final class CosemList {
    private static final int ARRAY = 1;
    private static final int STRUCTURE = 2;
    private static final int OCTETS = 9;
    private static final int TEXT = 10;
    private static final int SCALER = 15;
    private static final int ENUM = 22;

    /** By tag, the bytes of a number: negative if it is signed, and 0 for what is none. */
    private final int[] widths = {0, 0, 0, 1, 0, -4, 4, 0, 0, 0, 0, 0, 0, 0, 0, -1, -2, 1, 2, 0, -8, 8, 1};

    /** Kaifa's Norwegian lists by their numbers' C groups: powers, currents and voltages, and each hour the totals. */
    private final int[] onePhase = {1, 2, 3, 4, 31, 32, 1, 2, 3, 4};

    private final int[] threePhases = {1, 2, 3, 4, 31, 51, 71, 32, 52, 72, 1, 2, 3, 4};
    private final byte[] kamstrup = "Kamstrup".getBytes(US_ASCII);
    private final ObisMessage message;
    private final byte[] bytes;
    private int at;
    private int end;
    private boolean isKamstrup;

    CosemList(byte[] bytes, ObisMessage message) {
        this.bytes = bytes;
        this.message = message;
    }

    /** Returns false if it is not whole, or holds a type that is not known. */
    boolean read(int from, int to) {
        at = from;
        end = to;
        isKamstrup = false;
        int count = bytes[from] == STRUCTURE ? bytes[from + 1] : 0;
        boolean coded = false;
        long code = 0;
        int numbers = 0;
        while (at + 1 < end) {
            int tag = bytes[at++] & 0xFF;
            if (tag == ARRAY || tag == STRUCTURE) {
                at++;
            } else if (tag == OCTETS || tag == TEXT) {
                code = passText(tag);
                coded |= code != 0;
            } else if (tag >= widths.length || widths[tag] == 0 || at + Math.abs(widths[tag]) > end) {
                return false;
            } else {
                put(coded ? code : kaifaCode(count, numbers++), number(widths[tag]));
                code = 0;
            }
        }
        return at == end;
    }

    /** Returns its code if it is one, or else 0. */
    private long passText(int tag) {
        int length = bytes[at++] & 0xFF;
        int from = at;
        at += length;
        if (at > end) {
            return 0;
        }
        isKamstrup |= length >= kamstrup.length && Ascii.matches(bytes, from, from + kamstrup.length, kamstrup);
        return tag == OCTETS && length == Obis.BYTES && bytes[at - 1] == -1 ? Obis.read(bytes, from) : 0;
    }

    private double number(int width) {
        double value = width < 0 ? bytes[at] : bytes[at] & 0xFF;
        for (int next = 1; next < Math.abs(width); next++) {
            value = 256 * value + (bytes[at + next] & 0xFF);
        }
        at += Math.abs(width);
        return value;
    }

    /** A list of 1 has the power alone. One of 9 or 13 has three texts first, and one of 14 or 18 also the time. */
    private long kaifaCode(int count, int place) {
        int[] groups = count == 1 || count == 9 || count == 14 ? onePhase : threePhases;
        boolean known = count == 1 || count == 9 || count == 14 || count == 13 || count == 18;
        if (!known || place >= groups.length) {
            return 0;
        }
        return 1L << 32 | groups[place] << 16 | (place < groups.length - 4 ? 7 : 8) << Byte.SIZE;
    }

    private void put(long code, double value) {
        boolean scaled = at + 6 <= end && bytes[at] == STRUCTURE && bytes[at + 2] == SCALER && bytes[at + 4] == ENUM;
        if (code != 0) {
            message.put(
                    code,
                    scaled
                            ? Obis.scaled(value, bytes[at + 3], bytes[at + 5])
                            : Obis.scaled(value, usualExponent(code), 0));
        }
        at += scaled ? 6 : 0;
    }

    /** To P1's unit. Kamstrup sends 10 mA, V and 10 Wh, and Kaifa mA, 0.1 V and Wh. Both send W. */
    private int usualExponent(long code) {
        int quantity = Obis.group(code, 2) % 20;
        if (quantity == 12) {
            return isKamstrup ? 0 : -1;
        }
        return isKamstrup && (quantity == 11 || quantity == 13 || Obis.group(code, 3) == 8) ? -2 : -3;
    }
}
