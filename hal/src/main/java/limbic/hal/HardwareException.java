package limbic.hal;

/** A port could not be opened. The message names what is missing and the remedy. */
public final class HardwareException extends Exception {
    private static final long serialVersionUID = 1;

    public HardwareException(String message) {
        super(message);
    }

    public HardwareException(String message, Throwable cause) {
        super(message, cause);
    }
}
