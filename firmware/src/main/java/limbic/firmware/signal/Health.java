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

    /** Its converter is at the end of its range, where that may hide an alarm. */
    SATURATED,

    /** An estimate that knows too little yet, or what is made of one. */
    LEARNING,

    /** A quotient whose divisor is zero, as a COP is while the heat pump rests. */
    UNDEFINED,

    /** An estimate or a residual whose sensors have failed. */
    LACKS_INPUTS,
    /** The state of an output whose device does not do as it is told. */
    DISOBEYED;

    public boolean failed() {
        return this != OK && this != WAITING && this != LEARNING && this != UNDEFINED;
    }
}
