package limbic.hal.modbus;

/** What a register's code for "no value" reads as. */
public enum NoValue {
    MISSING,
    /** A sleeping inverter means this by it. */
    ZERO,
    /** The register has no such code. */
    NUMBER
}
