package limbic.hal.protocol;

import java.util.List;
import limbic.hal.device.Readings;

/**
 * The HDLC frames of a Nordic meter's HAN port. A channel is an OBIS code, in P1's units. The flag may also occur
 * within a frame, so a frame is known at its end, by a flag at the distance that its length gives.
 */
public final class HanDecoder implements MeterDecoder {
    private static final byte FLAG = 0x7E;
    private static final int FORMAT = 0xA0;
    private static final int LONGEST_FRAME_BYTES = 2047 + 2;
    private static final int MOST_OPEN = 8;
    private static final int NOTIFICATION = 0x0F;
    private static final int LLC_BYTES = 3;
    private static final int INVOKE_ID_BYTES = 4;
    private static final int OCTETS = 9;

    private final ObisMessage message;
    private final byte[] bytes = new byte[2 * LONGEST_FRAME_BYTES];
    private final CosemList list;

    /** Where frames may have begun that have not yet ended, the oldest first. */
    private final int[] starts = new int[MOST_OPEN];

    private int open;
    private int length;

    public HanDecoder(List<String> obisCodes) {
        message = new ObisMessage(obisCodes);
        list = new CosemList(bytes, message);
    }

    @Override
    public int channels() {
        return message.channels();
    }

    @Override
    public void resynchronise() {
        open = 0;
        length = 0;
    }

    @Override
    public Outcome accept(byte next, Readings readings) {
        if (length == bytes.length) {
            System.arraycopy(bytes, LONGEST_FRAME_BYTES, bytes, 0, LONGEST_FRAME_BYTES);
            length = LONGEST_FRAME_BYTES;
            for (int s = 0; s < open; s++) {
                starts[s] -= LONGEST_FRAME_BYTES;
            }
        }
        bytes[length++] = next;
        Outcome outcome = Outcome.PENDING;
        for (int s = open - 1; s >= 0; s--) {
            if (endOf(starts[s]) == length - 1) {
                int data = dataOf(starts[s]);
                if (next == FLAG && data > 0 && X25.ends(bytes, starts[s], length - 1)) {
                    open = 0;
                    return decode(data, length - 3) ? message.deliver(readings) : Outcome.BAD;
                }
                outcome = data > 0 ? Outcome.BAD : outcome;
                forget(s);
            }
        }
        noteAStart();
        return outcome;
    }

    private void noteAStart() {
        int start = length - 2;
        if (start > 0 && bytes[start - 1] == FLAG && (bytes[start] & 0xF0) == FORMAT && endOf(start) > length) {
            if (open == MOST_OPEN) {
                forget(0);
            }
            starts[open++] = start;
        }
    }

    private void forget(int place) {
        System.arraycopy(starts, place + 1, starts, place, --open - place);
    }

    /** The place of its closing flag. */
    private int endOf(int start) {
        return start + ((bytes[start] & 7) << Byte.SIZE | (bytes[start + 1] & 0xFF));
    }

    /** Past two addresses, each of which ends in an odd byte, the control byte and their CRC. -1 if that is wrong. */
    private int dataOf(int start) {
        int at = start + 2;
        for (int addresses = 0; addresses < 2 && at < length; at++) {
            addresses += bytes[at] & 1;
        }
        return at + 3 < length && X25.ends(bytes, start, at + 3) ? at + 3 : -1;
    }

    /** The notification's own time may be empty, and Kaifa gives it a tag. */
    private boolean decode(int data, int end) {
        message.clear();
        int time = data + LLC_BYTES + 1 + INVOKE_ID_BYTES;
        if (time + 2 >= end || bytes[data + LLC_BYTES] != NOTIFICATION) {
            return false;
        }
        time += bytes[time] == OCTETS ? 1 : 0;
        int first = time + 1 + (bytes[time] & 0xFF);
        return first + 1 < end && list.read(first, end);
    }

    @Override
    public List<String> fields() {
        return message.codes();
    }
}
