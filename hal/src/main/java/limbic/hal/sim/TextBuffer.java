package limbic.hal.sim;

import limbic.hal.protocol.X25;

/** Builds a message in a fixed buffer. What does not fit is cut off. */
final class TextBuffer {
    private final byte[] array;
    private int length;

    TextBuffer(int capacity) {
        array = new byte[capacity];
    }

    byte[] array() {
        return array;
    }

    int length() {
        return length;
    }

    TextBuffer clear() {
        length = 0;
        return this;
    }

    TextBuffer character(int character) {
        if (length < array.length) {
            array[length++] = (byte) character;
        }
        return this;
    }

    TextBuffer bytes(byte[] bytes) {
        for (byte next : bytes) {
            character(next);
        }
        return this;
    }

    /** Its last so many bytes, the highest first. */
    TextBuffer number(long value, int bytes) {
        for (int place = bytes - 1; place >= 0; place--) {
            character((int) (value >> (Byte.SIZE * place)));
        }
        return this;
    }

    /** The CRC of all from a place on. */
    TextBuffer x25(int from) {
        int crc = X25.of(array, from, length);
        return character(crc).character(crc >> Byte.SIZE);
    }

    /** Writes nothing for NaN. */
    TextBuffer decimal(double value, int places) {
        if (Double.isNaN(value)) {
            return this;
        }
        if (value < 0) {
            character('-');
        }
        long unit = 1;
        for (int i = 0; i < places; i++) {
            unit *= 10;
        }
        long scaled = Math.round(Math.abs(value) * unit);
        long digit = unit;
        while (scaled / digit >= 10) {
            digit *= 10;
        }
        for (; digit > 0; digit /= 10) {
            character('0' + (int) (scaled / digit % 10));
            if (digit == unit && places > 0) {
                character('.');
            }
        }
        return this;
    }
}
