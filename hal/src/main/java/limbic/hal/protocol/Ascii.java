package limbic.hal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Searches and parses text in a byte buffer without allocating. Ranges include {@code from} and exclude {@code to}. */
final class Ascii {
    private static final int LARGEST_EXPONENT = 99;

    private Ascii() {}

    static byte[][] encode(List<String> words) {
        return words.stream().map(word -> word.getBytes(UTF_8)).toArray(byte[][]::new);
    }

    static boolean isBlank(byte character) {
        return character == ' ' || character == '\t';
    }

    static int skipBlanks(byte[] text, int from, int to) {
        int at = from;
        while (at < to && isBlank(text[at])) {
            at++;
        }
        return at;
    }

    static int trimEnd(byte[] text, int from, int to) {
        int end = to;
        while (end > from && isBlank(text[end - 1])) {
            end--;
        }
        return end;
    }

    /** Returns {@code to} if the character is absent. */
    static int indexOf(byte[] text, int from, int to, char wanted) {
        int at = from;
        while (at < to && text[at] != wanted) {
            at++;
        }
        return at;
    }

    static boolean matches(byte[] text, int from, int to, byte[] word) {
        if (to - from != word.length) {
            return false;
        }
        for (int i = 0; i < word.length; i++) {
            if (text[from + i] != word[i]) {
                return false;
            }
        }
        return true;
    }

    /** Returns -1 for any other character. */
    static int hexDigit(byte character) {
        int letter = character | 0x20;
        return character >= '0' && character <= '9'
                ? character - '0'
                : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
    }

    /** Parses {@code -12.5} or {@code 1.25e+3}. Returns NaN unless the whole range is one finite number. */
    static double decimal(byte[] text, int from, int to) {
        int marker = Math.min(indexOf(text, from, to, 'e'), indexOf(text, from, to, 'E'));
        double value = fixedPoint(text, from, marker);
        if (marker < to) {
            double exponent = fixedPoint(text, marker + 1, to);
            if (!(Math.abs(exponent) <= LARGEST_EXPONENT) || indexOf(text, marker, to, '.') < to) {
                return Double.NaN;
            }
            value = exponent < 0 ? value / powerOfTen((int) -exponent) : value * powerOfTen((int) exponent);
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static double fixedPoint(byte[] text, int from, int to) {
        boolean negative = from < to && text[from] == '-';
        int start = negative || (from < to && text[from] == '+') ? from + 1 : from;
        int point = indexOf(text, start, to, '.');
        double digits = 0;
        int count = 0;
        for (int at = start; at < to; at++) {
            if (text[at] >= '0' && text[at] <= '9') {
                digits = digits * 10 + (text[at] - '0');
                count++;
            } else if (at != point) {
                return Double.NaN;
            }
        }
        double magnitude = count == 0 ? Double.NaN : digits / powerOfTen(Math.max(0, to - point - 1));
        return negative ? -magnitude : magnitude;
    }

    private static double powerOfTen(int exponent) {
        double power = 1;
        for (int i = 0; i < exponent; i++) {
            power *= 10;
        }
        return power;
    }
}
