package limbic.hal;

/** A GPIO output. Closing it does not set a level. */
public interface OutputPin extends Port {
    /**
     * Drives the pin.
     *
     * @param high the level
     */
    void set(boolean high);
}
