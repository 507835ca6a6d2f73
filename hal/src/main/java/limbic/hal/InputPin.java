package limbic.hal;

/** A GPIO input. */
public interface InputPin extends Port {
    boolean isHigh();

    /** The built-in resistor that holds an open input at a level. */
    enum Pull {
        NONE,
        UP,
        DOWN
    }
}
