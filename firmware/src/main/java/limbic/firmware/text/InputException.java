package limbic.firmware.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Bad usage, configuration or data. Each line of the message names a cause, its place and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    /** Words the failure of a file operation. {@code action} is a verb, such as "read". */
    public static InputException of(String action, Path file, IOException failure) {
        String reason = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (failure instanceof FileAlreadyExistsException) {
            reason = "a file is in the way";
        } else if (failure instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (failure instanceof FileSystemException system && system.getReason() != null) {
            reason = system.getReason();
        }
        return new InputException("cannot " + action + " " + Words.printable(file.toString()) + ": " + reason);
    }
}
