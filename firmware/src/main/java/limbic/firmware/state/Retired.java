package limbic.firmware.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * Sections that no part of the present configuration owns, kept so that undoing an edit brings them back. Each is a
 * state file of its own, whose name holds the number of its edit and a digest of its key. No date ends one, since a
 * date may be wrong.
 */
public final class Retired {

    /** Past either of these the oldest go, but never one of the latest edit. */
    static final long MOST_BYTES = 64 << 20;

    static final int MOST_FILES = 64;

    private static final Pattern NAME = Pattern.compile("retired-(\\d{1,15})-([0-9a-f]{16})");

    /** A later {@code edit} has a higher number. */
    private record Entry(long edit, String digest, long bytes) {
        String name() {
            return "retired-" + edit + "-" + digest;
        }
    }

    private final Disk disk;

    public Retired(Disk disk) {
        this.disk = disk;
    }

    /** Restores those of the parts that are kept here and not already {@code restored}, and returns their keys. */
    public Set<String> revive(List<Part> parts, Set<String> restored, Consumer<String> warnings) throws IOException {
        Set<String> revived = new HashSet<>();
        for (Part part : parts) {
            Optional<StoredSection> section =
                    restored.contains(part.key()) ? Optional.empty() : find(part.key(), warnings);
            if (section.isPresent() && section.get().restore(part)) {
                revived.add(part.key());
            }
        }
        return revived;
    }

    /** The section with this key, if it is kept and whole. It stays until {@link #update} hears that it is stored. */
    public Optional<StoredSection> find(String key, Consumer<String> warnings) throws IOException {
        String digest = digest(key);
        for (Entry entry : newestFirst()) {
            if (entry.digest().equals(digest)) {
                try {
                    return Optional.ofNullable(StateImage.sections(disk.read(entry.name()), disk.pathOf(entry.name()))
                            .get(key));
                } catch (Envelope.Damaged e) {
                    warnings.accept(String.valueOf(e.getMessage()));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Keeps more sections, and lets go of what is too much, or superseded.
     *
     * @param stored the keys that the state file holds
     */
    public void update(Map<String, StoredSection> more, Set<String> stored) throws IOException {
        List<Entry> earlier = newestFirst();
        long edit = earlier.isEmpty() ? 1 : earlier.get(0).edit() + 1;
        List<Entry> kept = new ArrayList<>();
        for (Map.Entry<String, StoredSection> section : more.entrySet()) {
            kept.add(write(edit, section.getKey(), section.getValue()));
        }

        Set<String> superseded = stored.stream().map(Retired::digest).collect(Collectors.toSet());
        for (Entry entry : earlier) {

            if (superseded.contains(entry.digest()) || !hasRoom(kept, entry)) {
                disk.delete(entry.name());
            } else {
                kept.add(entry);
            }
        }
        disk.syncFolder();
    }

    private Entry write(long edit, String key, StoredSection section) throws IOException {
        ByteBuffer file = StateImage.sealed(key, section);
        Entry entry = new Entry(edit, digest(key), file.remaining());
        disk.write("retired.new", file);
        disk.sync("retired.new");
        disk.rename("retired.new", entry.name());
        return entry;
    }

    private static boolean hasRoom(List<Entry> kept, Entry entry) {
        return kept.size() < MOST_FILES && kept.stream().mapToLong(Entry::bytes).sum() + entry.bytes() <= MOST_BYTES;
    }

    private List<Entry> newestFirst() throws IOException {
        List<Entry> entries = new ArrayList<>();
        disk.list().forEach((name, bytes) -> {
            Matcher parts = NAME.matcher(name);
            if (parts.matches()) {
                entries.add(new Entry(Long.parseLong(parts.group(1)), parts.group(2), bytes));
            }
        });
        entries.sort(Comparator.comparingLong(Entry::edit).reversed());
        return entries;
    }

    /** Two unrelated checksums, since a cryptographic one would slow the start. The file holds the key itself too. */
    private static String digest(String key) {
        CRC32 crc = new CRC32();
        crc.update(key.getBytes(UTF_8));
        return HexFormat.of().toHexDigits(crc.getValue() << 32 | Integer.toUnsignedLong(key.hashCode()));
    }
}
