package limbic.hal;

/** A Modbus line or connection, which reconnects by itself. Reading waits for the answer. */
public interface ModbusClient extends Port {
    /** Fills {@code words} with input registers, or else holding registers. Returns false on any failure. */
    boolean read(int unit, boolean input, int address, int[] words);
}
