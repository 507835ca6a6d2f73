package limbic.firmware.control;

/** Where an output is that has no pin. */
public interface Outlet {
    /** In words. */
    String describe();

    /** Whether anything is to be sent to it. */
    default boolean isReal() {
        return true;
    }

    /** One of the same description that switches nothing. */
    record Dummy(String describe) implements Outlet {
        @Override
        public boolean isReal() {
            return false;
        }
    }
}
