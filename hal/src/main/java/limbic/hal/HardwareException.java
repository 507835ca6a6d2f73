package limbic.hal;

/** A port could not be opened. The message names what is missing and the remedy. */
public final class HardwareException extends Exception {
    private static final long serialVersionUID = 1;

    /**
     * Without a cause.
     *
     * @param message what is missing, and the remedy
     */
    public HardwareException(String message) {
        super(message);
    }

    /**
     * With the failure beneath it.
     *
     * @param message what is missing, and the remedy
     * @param cause what a library threw
     */
    public HardwareException(String message, Throwable cause) {
        super(message, cause);
    }
}
