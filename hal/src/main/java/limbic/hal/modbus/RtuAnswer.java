package limbic.hal.modbus;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import limbic.hal.protocol.P1Decoder;

/** An answer on a serial line: the unit, the function, a length and data or else an exception code, and a CRC. */
final class RtuAnswer {
    /** Those of an answer that are not data. */
    static final int OVERHEAD_BYTES = 5;

    private static final int HEADER_BYTES = 3;
    private static final int EXCEPTION = 0x80;

    /** A lone unit may answer a request to an id outside these under its own. */
    private static final int FIRST_UNIT = 1;

    private static final int LAST_UNIT = 247;

    private final byte[] frame;

    private RtuAnswer(byte[] frame) {
        this.frame = frame;
    }

    /** The whole and sound answer that begins at {@code from}, if there is one. */
    static Optional<RtuAnswer> at(byte[] bytes, int from, int to) {
        if (to - from < OVERHEAD_BYTES) {
            return Optional.empty();
        }
        int function = bytes[from + 1] & ~EXCEPTION & 0xFF;
        int end = from + OVERHEAD_BYTES + (bytes[from + 1] < 0 ? 0 : bytes[from + 2] & 0xFF);
        boolean sound = function >= RtuRequest.FIRST_READ
                && function <= RtuRequest.LAST_READ
                && end <= to
                && crc(bytes, from, end) == 0;
        return sound ? Optional.of(new RtuAnswer(Arrays.copyOfRange(bytes, from, end))) : Optional.empty();
    }

    /** CRC-16/MODBUS. It is 0 over a frame that ends in its own. */
    static int crc(byte[] bytes, int from, int to) {
        int crc = 0xFFFF;
        for (int at = from; at < to; at++) {
            crc = P1Decoder.crc(crc, bytes[at] & 0xFF);
        }
        return crc;
    }

    boolean equalsInBytes(RtuAnswer other) {
        return Arrays.equals(frame, other.frame);
    }

    int length() {
        return frame.length;
    }

    boolean isException() {
        return frame[1] < 0;
    }

    int exceptionCode() {
        return isException() ? frame[2] & 0xFF : 0;
    }

    boolean fits(RtuRequest request) {
        return ((frame[0] & 0xFF) == request.unit() || request.unit() < FIRST_UNIT || request.unit() > LAST_UNIT)
                && (frame[1] & ~EXCEPTION & 0xFF) == request.function()
                && (isException() || frame.length == OVERHEAD_BYTES + request.dataBytes());
    }

    void copyTo(int[] words) {
        Arrays.setAll(
                words,
                word -> RtuRequest.readsBits(frame[1])
                        ? frame[HEADER_BYTES + word / Byte.SIZE] >> (word % Byte.SIZE) & 1
                        : ByteBuffer.wrap(frame).getChar(HEADER_BYTES + 2 * word));
    }
}
