package limbic.firmware.meter;

/** Turns readings that add up into a rate, and says what each added. One thread calls it, and it allocates nothing. */
public interface Meter {
    /** A rate is 0 once nothing has been counted for this many times its last interval, and for its time-out. */
    int SILENT_INTERVALS = 2;

    /**
     * Takes a raw reading, and fills the sensor's {@link Rise}.
     *
     * @param pulseNanos when the newest pulse began, where the reading is a count of pulses
     * @return the rate for each nanosecond, or NaN if there is no new one
     */
    double read(long nowNanos, double raw, long pulseNanos);

    /** Whether its readings are of use, even if the last gave no rate. */
    default boolean isAlive() {
        return true;
    }

    /** Whether a later reading may yet revise what has been reported. */
    default boolean inDoubt() {
        return false;
    }

    /** While it has given no rate yet: the most that the rate can be, for each nanosecond. */
    default double mostRate(long nowNanos) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * A device's own total as far as it has been counted, which goes on while the board is off. NaN if there is none.
     */
    default double total() {
        return Double.NaN;
    }

    default boolean runsBackwards() {
        return false;
    }

    /** {@code day} changes at local midnight, when most daily totals are reset. */
    default void noteTheDay(long nowNanos, long day) {}
}
