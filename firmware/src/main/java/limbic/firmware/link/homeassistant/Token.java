package limbic.firmware.link.homeassistant;

import java.nio.file.Path;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;

/** An access token in a file. No message repeats any of it. */
public final class Token {

    private Token() {}

    public static String read(Path file) {
        String token = TextFiles.readSecret(file, "token");
        if (!token.matches("[!-~]+")) {
            throw new InputException(file + " must hold the token and nothing else");
        }
        return token;
    }
}
