package limbic.firmware.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import limbic.firmware.state.Disk;
import org.jspecify.annotations.Nullable;

/** The journal on a disk: files of JSON lines, each named after its first record. One thread writes, and any reads. */
public final class JournalFiles {
    public static final long MOST_BYTES = 8_000_000;

    private static final int FILE_BYTES = 128 * 1024;
    private static final Pattern NAMES = Pattern.compile("\\d{12}\\.jsonl");

    private final Disk disk;
    private final Consumer<String> warnings;
    private @Nullable GrowingFile newest;

    /** {@code warnings} hears of damage. */
    public JournalFiles(Disk disk, Consumer<String> warnings) {
        this.warnings = warnings;
        this.disk = disk;
    }

    /** Finds where to go on, and returns the number of the last whole record, or 0. */
    long open() throws IOException {
        Map.Entry<String, Long> last = GrowingFile.sizes(disk, NAMES).lastEntry();
        if (last == null) {
            return 0;
        }
        byte[] bytes = disk.read(last.getKey());
        // In this charset a character's place is its byte's.
        String text = new String(bytes, ISO_8859_1);
        for (int end = text.lastIndexOf('\n'); end >= 0; end = text.lastIndexOf('\n', end - 1)) {
            int start = text.lastIndexOf('\n', end - 1) + 1;
            Optional<Entry> entry = Entry.parse(new String(bytes, start, end - start, UTF_8));
            if (entry.isPresent()) {
                newest = new GrowingFile(disk, last.getKey(), end + 1L);
                return entry.get().number();
            }
        }
        return firstNumber(last.getKey()) - 1;
    }

    private static long firstNumber(String name) {
        return Long.parseLong(name.substring(0, name.indexOf('.')));
    }

    void add(List<Entry> entries) throws IOException {
        byte[] lines = entries.stream()
                .map(entry -> entry.json() + "\n")
                .collect(joining())
                .getBytes(UTF_8);
        if (newest == null || newest.length() >= FILE_BYTES || !newest.isIntact()) {
            newest = new GrowingFile(
                    disk,
                    String.format(Locale.ROOT, "%012d.jsonl", entries.get(0).number()),
                    0);
        }
        newest.trimOthers(NAMES, MOST_BYTES - FILE_BYTES - lines.length);
        newest.add(lines);
    }

    /**
     * From the newest back, for as long as the visitor asks for more, with the times that a late date has put right.
     */
    public void backward(Predicate<Entry> visitor) throws IOException {
        backward(Long.MAX_VALUE, line -> true, new Redating(visitor));
    }

    /** Of the records before a number, only the lines that are {@code wanted} are parsed. */
    void backward(long before, Predicate<String> wanted, Predicate<Entry> visitor) throws IOException {
        for (String name : GrowingFile.sizes(disk, NAMES).descendingKeySet()) {
            String[] lines = firstNumber(name) < before ? lines(name) : new String[0];
            // What follows the last line feed is not whole.
            for (int line = lines.length - 2; line >= 0; line--) {
                if (!wanted.test(lines[line])) {
                    continue;
                }
                Optional<Entry> entry = Entry.parse(lines[line]);
                if (entry.isEmpty()) {
                    warnings.accept(
                            disk.pathOf(name) + ", line " + (line + 1) + ", is damaged, so records are missing");
                } else if (entry.get().number() < before && !visitor.test(entry.get())) {
                    return;
                }
            }
        }
    }

    private String[] lines(String name) throws IOException {
        try {
            return new String(disk.read(name), UTF_8).split("\n", -1);
        } catch (NoSuchFileException trimmedMeanwhile) {
            return new String[0];
        }
    }
}
