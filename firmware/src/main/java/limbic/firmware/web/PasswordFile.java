package limbic.firmware.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.firmware.text.InputException;

/** A password in a file, as any editor may have saved it. */
final class PasswordFile {
    private static final int LARGEST_BYTES = 1024;

    private PasswordFile() {}

    static String require(Path file) {
        String password = read(file);
        if (password.isEmpty()) {
            throw new InputException(file + " holds no password");
        }
        return password;
    }

    private static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
            // UTF-16 begins with FF FE or FE FF, and UTF-8 never has those bytes.
            boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            String text = new String(bytes, wide ? UTF_16 : UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
            if (bytes.length > LARGEST_BYTES || text.lines().count() > 1 || text.contains("\uFFFD")) {
                throw new InputException(file + " must hold the password alone, in one line of UTF-8 of at most 1 KiB");
            }
            return text;
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
    }
}
