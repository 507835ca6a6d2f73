package limbic.hal;

/** The date and time. It may be wrong and may jump, so it never times a delay or the loop. */
public interface WallClock {
    /** {@return milliseconds since 1970-01-01T00:00Z} */
    long epochMillis();
}
