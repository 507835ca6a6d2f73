package limbic.hal.protocol;

import java.util.List;
import limbic.hal.device.Readings;
import org.jspecify.annotations.Nullable;

/**
 * The telegrams of a DSMR smart meter, versions 2.2 to 5 and Belgium's. A channel is an OBIS code such as
 * {@code 1-0:1.7.0}, and its reading is the last number on that line that has a unit, or else the last, with W and Wh
 * brought to kW and kWh.
 *
 * <p>Only a line is kept, so a telegram may be long. From version 4 on it ends in a CRC, which must match.
 */
public final class P1Decoder implements Decoder {
    private enum Phase {
        /** Waiting for a telegram's slash. */
        BETWEEN,
        BODY,
        /** After the exclamation mark, where the CRC stands. */
        TRAILER
    }

    private static final int LONGEST_TELEGRAM_BYTES = 16_384;
    private static final int NO_CHANNEL = -1;

    /** YYMMDDhhmmss. */
    private static final int TIME_DIGITS = 12;

    private final byte[][] versionCodes = Ascii.encode(List.of("1-3:0.2.8", "0-0:96.1.4"));
    private final byte[][] smallUnits = Ascii.encode(List.of("W", "Wh"));
    private final byte[][] codes;
    private final Readings message;
    private final byte[] line = new byte[256];
    private final byte[] recent = new byte[DecryptedLine.HEAD_BYTES];
    private final String needsKey;
    private boolean encrypted;
    private int length;
    private int telegramBytes;
    private int lines;
    private int lastChannel;
    private int crc;
    private Phase phase = Phase.BETWEEN;
    private boolean wellFormed;
    private boolean needsCrc;
    private boolean meterSendsCrc;

    public P1Decoder(List<String> obisCodes) {
        codes = Ascii.encode(obisCodes);
        message = new Readings(codes.length);
        needsKey = "the meter encrypts its telegrams: ask the grid operator for its key, and give that as key_file";
    }

    /** CRC-16 with the reflected polynomial 0xA001, from 0. */
    public static int crc(int before, int next) {
        int crc = before ^ (next & 0xFF);
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : 0xA001);
        }
        return crc;
    }

    @Override
    public int channels() {
        return codes.length;
    }

    @Override
    public void resynchronise() {
        phase = Phase.BETWEEN;
    }

    @Override
    public Outcome accept(byte next, Readings readings) {
        System.arraycopy(recent, 1, recent, 0, recent.length - 1);
        recent[recent.length - 1] = next;
        encrypted |= DecryptedLine.beginsAFrame(recent, 0);
        // A slash begins a telegram anywhere but in the meter's name and in a unit such as m3/h.
        if (next == '/' && !(phase == Phase.BODY && (lines == 0 || Ascii.indexOf(line, 0, length, '*') < length))) {
            Outcome outcome = phase == Phase.BETWEEN ? Outcome.PENDING : Outcome.BAD;
            begin();
            return outcome;
        }
        if (phase == Phase.BETWEEN || next == '\r') {
            return Outcome.PENDING;
        }
        if (++telegramBytes > LONGEST_TELEGRAM_BYTES || (phase == Phase.TRAILER && next == '\n')) {
            boolean whole = phase == Phase.TRAILER && trailerMatches() && wellFormed;
            phase = Phase.BETWEEN;
            return whole ? deliver(readings) : Outcome.BAD;
        }
        take(next);
        return Outcome.PENDING;
    }

    private void begin() {
        message.clear();
        crc = crc(0, '/');
        length = 0;
        telegramBytes = 0;
        lines = 0;
        lastChannel = NO_CHANNEL;
        phase = Phase.BODY;
        wellFormed = true;
        needsCrc = meterSendsCrc;
    }

    /** A line end counts as CR LF, so a capture that lost its CRs still checks. */
    private void take(byte next) {
        if (phase == Phase.BODY) {
            crc = crc(next == '\n' ? crc(crc, '\r') : crc, next);
        }
        if (next == '\n') {
            if (lines++ > 0 && length > 0 && length < line.length) {
                decodeLine();
            }
            length = 0;
        } else if (next == '!' && length == 0) {
            phase = Phase.TRAILER;
        } else if (length < line.length) {
            line[length++] = next;
        }
    }

    private void decodeLine() {
        int open = Ascii.indexOf(line, 0, length, '(');
        int codeEnd = Ascii.indexOf(line, 0, open, '*');
        needsCrc |=
                Ascii.matches(line, 0, codeEnd, versionCodes[0]) || Ascii.matches(line, 0, codeEnd, versionCodes[1]);
        // In version 2.2 the gas reading follows on a line of its own.
        if (open > 0) {
            lastChannel = NO_CHANNEL;
            for (int channel = 0; channel < codes.length; channel++) {
                lastChannel = Ascii.matches(line, 0, codeEnd, codes[channel]) ? channel : lastChannel;
            }
        }
        if (lastChannel != NO_CHANNEL) {
            wellFormed &= line[length - 1] == ')';
            double value = reading();
            for (int channel = 0; channel < codes.length; channel++) {
                if (Ascii.matches(codes[channel], 0, codes[channel].length, codes[lastChannel])) {
                    message.put(channel, value);
                }
            }
        }
    }

    /** Some meters put a value before its time. */
    private double reading() {
        int open = Ascii.indexOf(line, 0, length, '(');
        int star = length - 1;
        while (star > open && !endsANumber(star)) {
            star--;
        }
        if (star <= open && hasImpossibleTime()) {
            return Double.NaN;
        }
        int end = star > open ? star : length - 1;
        int from = end;
        while (from > 0 && line[from - 1] != '(') {
            from--;
        }
        int close = Ascii.indexOf(line, end, length - 1, ')');
        boolean small = Ascii.matches(line, end + 1, close, smallUnits[0])
                || Ascii.matches(line, end + 1, close, smallUnits[1]);
        return Ascii.decimal(line, from, end) / (small ? 1000 : 1);
    }

    /** A star before a digit belongs to an OBIS code. */
    private boolean endsANumber(int at) {
        return line[at] == '*' && at + 1 < length && (line[at + 1] < '0' || line[at + 1] > '9');
    }

    /**
     * A meter that has yet to hear from its gas meter sends a made-up time, and zeros without a unit. Some send such a
     * time with a true reading too, so the time alone decides nothing.
     */
    private boolean hasImpossibleTime() {
        int from = Ascii.indexOf(line, 0, length, '(') + 1;
        int to = Ascii.indexOf(line, from, length, ')');
        if (to == length - 1 || to - from < TIME_DIGITS) {
            return false;
        }
        double month = Ascii.decimal(line, from + 2, from + 4);
        double day = Ascii.decimal(line, from + 4, from + 6);
        double hour = Ascii.decimal(line, from + 6, from + 8);
        return !(month >= 1 && month <= 12 && day >= 1 && day <= 31 && hour <= 23);
    }

    /** Some meters leave out the CRC's leading zeros. */
    private boolean trailerMatches() {
        int sent = 0;
        for (int i = 0; i < length; i++) {
            int digit = Ascii.hexDigit(line[i]);
            if (digit < 0 || i == 4) {
                return false;
            }
            sent = sent << 4 | digit;
        }
        meterSendsCrc |= length > 0 && sent == crc;
        return length == 0 ? !needsCrc : sent == crc;
    }

    private Outcome deliver(Readings readings) {
        encrypted &= message.moveTo(readings) == 0;
        return Outcome.GOOD;
    }

    @Override
    public @Nullable String trouble() {
        return encrypted ? needsKey : null;
    }
}
