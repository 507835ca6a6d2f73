package limbic.hal;

/** A Modbus line or connection, which reconnects by itself. Reading waits for the answer. */
public interface ModbusClient extends Port {
    /**
     * Reads neighbouring registers in one request, and waits for the answer.
     *
     * @param unit the unit's id, from 0 to 255
     * @param input true for input registers, and false for holding registers
     * @param address of the first, from 0
     * @param words filled with one register each, from 0 to 65,535
     * @return false on any failure
     */
    boolean read(int unit, boolean input, int address, int[] words);

    /**
     * Reads neighbouring entries of any table. A client that lacks this reads only registers.
     *
     * @param unit the unit's id, from 0 to 255
     * @param table which to read from
     * @param address of the first, from 0
     * @param entries filled with one each; a bit is 0 or 1
     * @return false on any failure
     */
    default boolean read(int unit, ModbusTable table, int address, int[] entries) {
        return !table.holdsBits() && read(unit, table == ModbusTable.INPUT, address, entries);
    }

    /**
     * Writes one coil or one holding register, and waits for the answer. A client that lacks this always fails.
     *
     * @param unit the unit's id, from 0 to 255
     * @param coil true for a coil, and false for a holding register
     * @param address from 0
     * @param value from 0 to 65,535; a coil is set by any but 0
     * @return false on any failure
     */
    default boolean write(int unit, boolean coil, int address, int value) {
        return false;
    }

    /**
     * Tells a refusal from silence.
     *
     * @return the exception code that answered the last read, or 0 if none did
     */
    default int exceptionCode() {
        return 0;
    }

    /**
     * Sets the timing, before the first read.
     *
     * @param pauseMillis the least silence before a request; a serial line keeps the standard's if that is longer
     * @param timeoutMillis how long a unit may take to answer
     * @param echoes whether a serial adapter hears each request that it sends
     */
    default void pace(long pauseMillis, long timeoutMillis, boolean echoes) {}
}
