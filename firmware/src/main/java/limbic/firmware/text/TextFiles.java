package limbic.firmware.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.mozilla.universalchardet.ReaderFactory;

/** Small files of text, as any editor may have saved them. */
public final class TextFiles {
    /** For the few bytes beyond ASCII that are no UTF-8, and too few to tell a language by. */
    public static final Charset UNLESS_DETECTED = Charset.forName("windows-1252");

    private static final int LARGEST_SECRET_KIBIBYTES = 4;

    private TextFiles() {}

    /** Its lines end in a plain line feed. */
    public static String read(Path file, int largestKibibytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(1024 * largestKibibytes + 1);
            if (bytes.length > 1024 * largestKibibytes) {
                throw new InputException(
                        file + " is larger than the limit of " + largestKibibytes + " KiB: is it the right file?");
            }
            return ReaderFactory.createBufferedReader(bytes, UNLESS_DETECTED)
                    .lines()
                    .collect(Collectors.joining("\n"));
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
    }

    /** A password or a token, without the blanks around it. No message repeats any of it. */
    public static String readSecret(Path file, String noun) {
        String secret = read(file, LARGEST_SECRET_KIBIBYTES).strip();
        if (secret.isEmpty()) {
            throw new InputException(file + " holds no " + noun);
        }
        if (secret.contains("\n")) {
            throw new InputException(file + " must hold the " + noun + " alone, in one line");
        }
        return secret;
    }
}
