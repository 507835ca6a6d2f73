package limbic.hal.modbus;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A request to read registers, as it goes over a serial line. */
record RtuRequest(int unit, int function, int address, int count) {
    static final int HOLDING = 3;
    static final int INPUT = 4;
    static final int BYTES = 8;

    byte[] encode() {
        ByteBuffer frame = ByteBuffer.allocate(BYTES).put((byte) unit).put((byte) function);
        frame.putShort((short) address).putShort((short) count);
        return frame.order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) RtuAnswer.crc(frame.array(), 0, BYTES - 2))
                .array();
    }
}
