package limbic.firmware.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Text as any editor or export may have saved it. */
public final class TextFiles {

    private static final int LARGEST_SECRET_KIBIBYTES = 4;

    private TextFiles() {}

    /**
     * UTF-16 by its mark or its zeros, UTF-8 if it is valid, and else Latin-1 as Windows has it. Libraries guess by
     * language, and take "Größe" for Greek or "§" for Thai.
     */
    public static Charset charsetOf(byte[] head, boolean whole) {
        String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
        if (start.matches("(?s)(ÿþ|[^\0]\0[^\0]\0).*")) {
            return UTF_16LE;
        }
        if (start.matches("(?s)(þÿ|\0[^\0]\0[^\0]).*")) {
            return UTF_16BE;
        }
        boolean malformed = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
                .isError();
        return malformed && !start.startsWith("ï»¿") ? Charset.forName("windows-1252") : UTF_8;
    }

    /** Without the byte-order mark. */
    public static BufferedReader reader(InputStream in, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** A small file. Its lines end in a plain line feed. */
    public static String read(Path file, int largestKibibytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(1024 * largestKibibytes + 1);
            if (bytes.length > 1024 * largestKibibytes) {
                throw new InputException(
                        file + " is larger than the limit of " + largestKibibytes + " KiB: is it the right file?");
            }
            return reader(new ByteArrayInputStream(bytes), charsetOf(bytes, true))
                    .lines()
                    .collect(Collectors.joining("\n"));
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
    }

    /** A secret that may stand in a header. */
    public static String readToken(Path file) {
        String token = readSecret(file, "token");
        if (!token.matches("[!-~]+")) {
            throw new InputException(file + " must hold the token and nothing else");
        }
        return token;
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
