package limbic.hal;

/** A GPIO input. */
public interface InputPin extends Port {
    /** {@return the level at this moment} */
    boolean isHigh();

    /** The built-in resistor that holds an open input at a level. */
    enum Pull {
        /** No resistor: something outside drives the line. */
        NONE,
        /** To the supply, for a contact to ground. */
        UP,
        /** To ground, for a contact to the supply. */
        DOWN
    }
}
