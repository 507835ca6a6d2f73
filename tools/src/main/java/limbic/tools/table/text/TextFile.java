package limbic.tools.table.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A file or standard input as text that can be read more than once: unzipped, decoded and without a byte-order mark.
 */
final class TextFile {
    private static final int SNIFFED_BYTES = 256 * 1024;
    private static final int START_BYTES = 4096;

    private final String name;
    private boolean zipped;
    private Charset charset;
    private boolean greenButton;
    private Path path;
    private @Nullable Workbook workbook;
    private @Nullable FileChannel reading;

    TextFile(Path given, @Nullable Charset encoding, @Nullable Integer sheet) throws IOException {
        boolean standardInput = given.toString().equals("-");
        name = standardInput ? "standard input" : Words.printable(given.toString());
        if (Files.isRegularFile(given) && !standardInput) {
            path = given;
        } else {
            path = Scratch.file();
            try (InputStream in = standardInput ? System.in : Files.newInputStream(given);
                    OutputStream out = Files.newOutputStream(path)) {
                // A device that is not text may never end.
                byte[] head = in.readNBytes(START_BYTES);
                if (!isZip(head) && !isGzip(head)) {
                    refuseNonText(head, TextFiles.charsetOf(head, false));
                }
                out.write(head);
                in.transferTo(out);
            }
        }
        // A zip may hold a workbook, which is one itself.
        for (int depth = 0; depth < 2 && workbook == null && isZip(start()); depth++) {
            Optional<Path> only = new Archive(path, name).unpack();
            if (only.isEmpty()) {
                workbook = Workbook.read(path, name, sheet);
            }
            path = workbook != null ? workbook.text() : only.orElseThrow();
        }
        zipped = isGzip(start());
        try (InputStream in = bytes()) {
            byte[] head = in.readNBytes(SNIFFED_BYTES);
            Charset found = TextFiles.charsetOf(head, head.length < SNIFFED_BYTES);
            refuseNonText(head, found);
            charset = workbook != null ? UTF_8 : Objects.requireNonNullElse(encoding, found);
        }
        if (greenButton) {
            path = GreenButton.table(this);
            zipped = false;
            charset = UTF_8;
        }
    }

    private static boolean isGzip(byte[] head) {
        return startsWith(head, 0x1F, 0x8B);
    }

    private byte[] start() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(4);
        }
    }

    private static boolean isZip(byte[] head) {
        return startsWith(head, 'P', 'K', 3, 4);
    }

    /** That it was made from. */
    Optional<Workbook> workbook() {
        return Optional.ofNullable(workbook);
    }

    String name() {
        return name;
    }

    Reader open() throws IOException {
        return new LineLimit(decoded(), name);
    }

    Reader decoded() throws IOException {
        return TextFiles.reader(bytes(), charset);
    }

    boolean isGreenButton() {
        return greenButton;
    }

    /** How it is written, in words. */
    String describe(char separator) {
        if (workbook != null || greenButton) {
            return greenButton ? "Green Button XML" : "a workbook";
        }
        return charset.name() + ", "
                + switch (separator) {
                    case Head.NO_SEPARATOR -> "one column";
                    case '\t' -> "separated by tabs";
                    case ' ' -> "separated by blanks";
                    default -> "separated by " + Words.quote(String.valueOf(separator));
                };
    }

    /** How much of the file the last reader has taken, from 0 to 1. */
    double shareRead() throws IOException {
        return reading == null || !reading.isOpen() ? 1 : (double) reading.position() / Math.max(1, reading.size());
    }

    private InputStream bytes() throws IOException {
        reading = FileChannel.open(path);
        InputStream in = new BufferedInputStream(Channels.newInputStream(reading), 1 << 16);
        return zipped ? new GZIPInputStream(in, 1 << 16) : in;
    }

    private void refuseNonText(byte[] head, Charset encoding) {
        if (isZip(head)) {
            throw new InputException(name + " is an archive within an archive: unpack it");
        }
        if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(
                    name + " is an old workbook, or one with a password: save the sheet as xlsx or CSV");
        }
        String start = new String(head, 0, Math.min(head.length, START_BYTES), encoding);
        boolean binary =
                start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count() > start.length() / 20;
        if (binary || start.startsWith("%PDF")) {
            throw new InputException(name + " is not a text file: export the data as CSV");
        }
        greenButton = GreenButton.isOne(start);
        if (!greenButton && start.matches("(?s)\uFEFF?\\s*(<[?!a-zA-Z]|\\{\\s*\"|\\[\\s*[{\\[]).*")) {
            throw new InputException(name + " is XML, HTML or JSON: export the data as CSV");
        }
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
    }
}
