package limbic.firmware.loop;

/** What happened. */
public enum EventKind {
    /** An alarm changed its state. */
    ALARM,
    /** Somebody gave a command. The value is how long it shelves, in milliseconds. */
    COMMAND,
    /** A sensor changed its health. */
    SENSOR,
    /** A device or a button fails, and knows why. */
    TROUBLE,
    /** A sensor's total began to run backwards. */
    BACKWARDS,
    /** A forecast's signal has changed for good, as with a new unit. The value is its new mean. */
    MOVED,
    /** An output went on (1) or off (0). */
    OUTPUT,
    /** The loop missed as many periods as the value says. */
    OVERRUN,
    /** The wall clock jumped by as many milliseconds as the value says. */
    CLOCK_JUMP
}
