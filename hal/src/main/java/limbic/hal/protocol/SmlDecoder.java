package limbic.hal.protocol;

import java.util.List;
import limbic.hal.device.Readings;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a German meter, in SML. A channel is an OBIS code, in P1's units. Whichever code the meter has for its
 * power, that is also given as P1's import and export.
 */
public final class SmlDecoder implements MeterDecoder {
    private static final int LONGEST_FRAME_BYTES = 4096;
    private static final int ESCAPE = 0x1B1B1B1B;
    private static final long OPENING = 0x1B1B1B1B_01010101L;
    private static final int CLOSING = 0x1A;
    private static final int READING_ELEMENTS = 7;
    private static final long SIGNED_POWER = 0x01_00_10_07_00L;
    private static final long UNSIGNED_POWER = 0x01_00_0F_07_00L;
    private static final long SERIAL_NUMBER = 0x01_00_60_01_00L;

    /** In the newer layout the status has this low byte, and flags export in bit 11. The older does so in bit 5. */
    private static final int NEWER_STATUS = 0x04;

    private static final int DZG = 0x44_5A_47;

    private final String needsPin;
    private final ObisMessage message;
    private final byte[] frame = new byte[LONGEST_FRAME_BYTES];
    private final SmlElements elements = new SmlElements(frame);
    private long recent;
    private int length;
    private boolean flagsExport;
    private boolean mislabelsItsSign;
    private boolean sendsASign;
    private @Nullable String trouble;

    public SmlDecoder(List<String> obisCodes) {
        message = new ObisMessage(obisCodes);
        needsPin = "the meter sends no power until its PIN has been entered at it, and InF is turned on there:"
                + " ask the grid operator for the PIN";
    }

    @Override
    public int channels() {
        return message.channels();
    }

    @Override
    public void resynchronise() {
        length = 0;
        recent = 0;
    }

    /** An opening counts wherever it stands, so that a frame which has lost bytes takes no other with it. */
    @Override
    public Outcome accept(byte next, Readings readings) {
        recent = recent << Byte.SIZE | (next & 0xFF);
        if (recent == OPENING) {
            Outcome outcome = length > 0 ? Outcome.BAD : Outcome.PENDING;
            for (length = 0; length < Long.BYTES; length++) {
                frame[length] = (byte) (OPENING >> (Byte.SIZE * (Long.BYTES - 1 - length)));
            }
            return outcome;
        }
        if (length == 0) {
            return Outcome.PENDING;
        }
        frame[length++] = next;
        boolean closes =
                (int) (recent >> Integer.SIZE) == ESCAPE && (byte) (recent >> (Integer.SIZE - Byte.SIZE)) == CLOSING;
        if (closes && X25.ends(frame, 0, length)) {
            decode(unescape(length - Long.BYTES));
            length = 0;
            return message.deliver(readings);
        }
        // A closing that does not check may be data after an escape, so the frame is only lost when the next opens.
        length = length == frame.length ? 0 : length;
        return length == 0 ? Outcome.BAD : Outcome.PENDING;
    }

    /** Four escapes in the data are sent twice. Returns where the data end then. */
    private int unescape(int end) {
        int kept = Long.BYTES;
        int escapes = 0;
        for (int at = kept; at < end; at++) {
            escapes = frame[at] == (byte) ESCAPE ? escapes % Long.BYTES + 1 : 0;
            if (escapes <= Integer.BYTES) {
                frame[kept++] = frame[at];
            }
        }
        return kept;
    }

    /** A reading is a list of seven that begins with a code. The list of them may begin with six bytes FF. */
    private void decode(int end) {
        message.clear();
        flagsExport = false;
        elements.begin(Long.BYTES, end);
        while (elements.hasMore()) {
            elements.next();
            if (elements.type == SmlElements.LIST && elements.length == READING_ELEMENTS) {
                elements.next();
                if (elements.type == SmlElements.BYTES && elements.length == Obis.BYTES && frame[elements.from] != -1) {
                    read(Obis.read(frame, elements.from));
                }
            }
        }
        splitThePower();
    }

    private void read(long code) {
        double status = elements.number();
        elements.skip(1);
        double unit = elements.number();
        double scaler = elements.number();
        double value = elements.number();
        if (code == SERIAL_NUMBER && elements.type == SmlElements.BYTES) {
            noteTheSerialNumber();
        }
        if (code == Obis.IMPORT_TOTAL && !Double.isNaN(status)) {
            long bits = (long) status;
            flagsExport = (bits >> ((bits & 0xFF) == NEWER_STATUS ? 11 : 5) & 1) != 0;
        }
        if (mislabelsItsSign && value < 0 && elements.length <= Short.BYTES) {
            value += 1 << (Byte.SIZE * elements.length);
        }
        if (unit > 0) {
            message.put(code, Obis.scaled(value, Double.isNaN(scaler) ? 0 : (int) scaler, (int) unit));
        }
        elements.skip(1);
    }

    /** Two runs of the DZG DVS74 call a number of up to two bytes signed that is not. */
    private void noteTheSerialNumber() {
        int maker = 0;
        long number = 0;
        for (int at = 2; at < elements.length; at++) {
            int next = frame[elements.from + at] & 0xFF;
            maker = at < 5 ? maker << Byte.SIZE | next : maker;
            number = at < 5 ? 0 : number << Byte.SIZE | next;
        }
        long millions = number / 1_000_000;
        mislabelsItsSign = maker == DZG && ((millions >= 42 && millions <= 48) || (millions >= 55 && millions <= 58));
    }

    private void splitThePower() {
        double power = message.get(SIGNED_POWER);
        power = Double.isNaN(power) ? message.get(UNSIGNED_POWER) : power;
        if (Double.isNaN(power) && Double.isNaN(message.get(Obis.EXPORT))) {
            power = message.get(Obis.IMPORT);
        }
        sendsASign |= power < 0;
        power = flagsExport && !sendsASign ? 0 - power : power;
        if (!Double.isNaN(message.get(SIGNED_POWER))) {
            message.put(SIGNED_POWER, power);
        }
        message.put(Obis.IMPORT, Math.max(0, power));
        message.put(Obis.EXPORT, Math.max(0, -power));
        trouble = Double.isNaN(message.get(Obis.IMPORT)) ? needsPin : null;
    }

    @Override
    public @Nullable String trouble() {
        return trouble;
    }

    @Override
    public List<String> fields() {
        return message.codes();
    }
}
