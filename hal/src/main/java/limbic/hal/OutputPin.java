package limbic.hal;

/** A GPIO output. Closing it does not set a level. */
public interface OutputPin extends Port {
    void set(boolean high);
}
