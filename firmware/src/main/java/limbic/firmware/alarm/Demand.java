package limbic.firmware.alarm;

/** What an alarm asks of its output. Where several share one, the later constant wins. */
public enum Demand {
    OFF,
    /** Stay as it is. */
    HOLD,
    ON,
    BLINK
}
