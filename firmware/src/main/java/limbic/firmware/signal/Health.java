package limbic.firmware.signal;

/** Whether a sensor has a value, or why not. A failure is stored as its place here, so new ones go last. */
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
    UNAVAILABLE,

    /** Its converter is at the end of its range, and an alarm's limit lies beyond. */
    SATURATED;

    public boolean failed() {
        return this != OK && this != WAITING;
    }
}
