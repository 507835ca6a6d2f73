package limbic.hal.modbus;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import limbic.hal.ModbusTable;

/** A request as it goes over a serial line. For a write, {@code count} is the value. */
record RtuRequest(int unit, int function, int address, int count) {
    static final int FIRST_READ = 1;
    static final int LAST_READ = 4;
    static final int BYTES = 8;
    private static final List<ModbusTable> TABLES = List.of(ModbusTable.values());
    private static final int WRITE_COIL = 5;
    private static final int WRITE_REGISTER = 6;
    private static final int COIL_ON = 0xFF00;

    static RtuRequest toRead(int unit, ModbusTable table, int address, int count) {
        return new RtuRequest(unit, FIRST_READ + TABLES.indexOf(table), address, count);
    }

    static RtuRequest toWrite(int unit, boolean coil, int address, int value) {
        return new RtuRequest(unit, coil ? WRITE_COIL : WRITE_REGISTER, address, coil && value != 0 ? COIL_ON : value);
    }

    static boolean readsBits(int function) {
        return TABLES.get(function - FIRST_READ).holdsBits();
    }

    /** Those of a read's answer that are data. */
    int dataBytes() {
        return readsBits(function) ? (count + Byte.SIZE - 1) / Byte.SIZE : 2 * count;
    }

    byte[] encode() {
        ByteBuffer frame = ByteBuffer.allocate(BYTES).put((byte) unit).put((byte) function);
        frame.putShort((short) address).putShort((short) count);
        return frame.order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) RtuAnswer.crc(frame.array(), 0, BYTES - 2))
                .array();
    }
}
