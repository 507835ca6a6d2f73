package limbic.firmware.signal;

/** Whether a sensor has a value, or why not. */
public enum Health {
    /** Started a moment ago, and no reading is overdue yet. */
    WAITING,
    OK,
    STALE,
    STUCK,
    OUT_OF_RANGE,
    BROKEN_CIRCUIT,
    BUS_ERROR,
    /** Its sender has no value, or is gone. */
    UNAVAILABLE;

    public boolean failed() {
        return this != OK && this != WAITING;
    }
}
