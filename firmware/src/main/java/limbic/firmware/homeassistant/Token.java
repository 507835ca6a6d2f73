package limbic.firmware.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.firmware.text.InputException;

/** An access token in a file. No message repeats any of it. */
public final class Token {
    private static final int LARGEST_BYTES = 4096;

    private Token() {}

    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String token = new String(in.readNBytes(LARGEST_BYTES), UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            if (!token.matches("[!-~]+")) {
                throw new InputException(file + " must hold the token and nothing else, as UTF-8 text");
            }
            return token;
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
    }
}
