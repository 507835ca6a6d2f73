package limbic.hal.protocol;

import java.util.List;
import limbic.hal.device.Readings;

/**
 * A line that is one JSON object, read without allocating. A field is named by the keys and indices that lead to it,
 * joined by dots. A number may stand in quotes, and true and false are 1 and 0.
 */
final class JsonLine {
    private static final int DEEPEST = 16;
    private static final int NULL = 2;

    private final byte[][] literals = Ascii.encode(List.of("false", "true", "null"));
    private final byte[] line;
    private final byte[][] names;
    private final Readings message;

    /** An index may be longer than the comma before it. */
    private final byte[] path = new byte[LineFramer.LONGEST_LINE_BYTES + 4 * DEEPEST];

    private int at;
    private int end;

    JsonLine(byte[] line, byte[][] names, Readings message) {
        this.line = line;
        this.names = names;
        this.message = message;
    }

    /** Returns whether the line is sound. */
    boolean decode(int from, int to) {
        at = from;
        end = to;
        return value(0, 0) && Ascii.skipBlanks(line, at, end) == end;
    }

    private boolean value(int pathLength, int depth) {
        if (take('{')) {
            return members(pathLength, depth + 1, '}');
        }
        if (take('[')) {
            return members(pathLength, depth + 1, ']');
        }
        boolean quoted = take('"');
        int from = at;
        if (quoted ? !skipText() : !skipWord()) {
            return false;
        }
        return deliver(pathLength, from, quoted ? at - 1 : at, quoted);
    }

    private boolean members(int parentLength, int depth, char closing) {
        if (depth > DEEPEST || take(closing)) {
            return depth <= DEEPEST;
        }
        int start = depth == 1 ? 0 : parentLength + 1;
        path[parentLength] = '.';
        int index = 0;
        do {
            int length = closing == '}' ? appendKey(start) : appendIndex(start, index++);
            if (length < 0 || !value(length, depth)) {
                return false;
            }
        } while (take(','));
        return take(closing);
    }

    /** Returns the path's new length, or -1. */
    private int appendKey(int start) {
        if (!take('"')) {
            return -1;
        }
        int from = at;
        if (!skipText()) {
            return -1;
        }
        int length = JsonText.unescape(line, from, at - 1, path, start);
        return take(':') ? length : -1;
    }

    private int appendIndex(int start, int index) {
        int length = index < 10 ? start : appendIndex(start, index / 10);
        path[length] = (byte) ('0' + index % 10);
        return length + 1;
    }

    private boolean deliver(int pathLength, int from, int to, boolean quoted) {
        for (int channel = 0; channel < names.length; channel++) {
            if (Ascii.matches(path, 0, pathLength, names[channel])) {
                message.putOrWithdraw(channel, number(from, to));
            }
        }
        // Text is sound whatever it says. A word that is no number is damage, unless it is what Python or C prints.
        return quoted
                || !Double.isNaN(number(from, to))
                || Ascii.matches(line, from, to, literals[NULL])
                || LineDecoder.saysNotANumber(line, from, to);
    }

    private double number(int from, int to) {
        for (int truth = 0; truth < NULL; truth++) {
            if (Ascii.matches(line, from, to, literals[truth])) {
                return truth;
            }
        }
        return Ascii.decimal(line, from, to);
    }

    /** Moves past the closing quote. */
    private boolean skipText() {
        while (at < end && line[at] != '"') {
            at += line[at] == '\\' ? 2 : 1;
        }
        return at++ < end;
    }

    private boolean skipWord() {
        int from = at;
        while (at < end && line[at] != ',' && line[at] != '}' && line[at] != ']' && !Ascii.isBlank(line[at])) {
            at++;
        }
        return at > from;
    }

    private boolean take(char wanted) {
        at = Ascii.skipBlanks(line, at, end);
        boolean found = at < end && line[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }
}
