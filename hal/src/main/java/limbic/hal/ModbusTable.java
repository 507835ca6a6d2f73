package limbic.hal;

/** A Modbus unit's four tables, in the order of the function codes that read them, 1 to 4. */
public enum ModbusTable {
    /** Bits that can be written. */
    COIL("coil"),
    /** Bits that can only be read. */
    DISCRETE("discrete input"),
    /** Words that can be written. */
    HOLDING("holding register"),
    /** Words that can only be read. */
    INPUT("input register");

    private final String entry;

    ModbusTable(String entry) {
        this.entry = entry;
    }

    /** {@return what one of its entries is called} */
    public String entry() {
        return entry;
    }

    /** {@return whether an entry is one bit, and not sixteen} */
    public boolean holdsBits() {
        return this == COIL || this == DISCRETE;
    }
}
