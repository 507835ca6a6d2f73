package limbic.hal;

/** The date and time. It may be wrong and may jump, so it only feeds calendars and timestamps. */
public interface WallClock {
    /** {@return milliseconds since 1970-01-01T00:00Z} */
    long epochMillis();
}
