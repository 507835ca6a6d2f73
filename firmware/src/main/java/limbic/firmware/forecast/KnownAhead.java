package limbic.firmware.forecast;

/** A signal whose future is known, such as a schedule or a weather forecast. */
public interface KnownAhead {
    String name();

    /** The value at that time, or NaN. Called on the loop thread, so it neither waits nor allocates. */
    double at(long epochMillis);
}
