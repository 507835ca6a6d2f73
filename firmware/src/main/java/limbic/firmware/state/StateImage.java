package limbic.firmware.state;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import limbic.firmware.learn.State;
import limbic.firmware.text.InputException;

/**
 * The bytes of a state file, laid out once so that filling them allocates nothing. Each part has a section, under a key
 * that says what it is, so that a part finds its own state again whatever else has changed.
 */
public final class StateImage {
    /** Version 2 gave each section a revision. Those of version 1 are all of revision 1. */
    private static final Envelope ENVELOPE = new Envelope("LIMBSTAT", 2, "state file");

    private final Part[] parts;
    private final int[] offsets;
    private final ByteBuffer buffer;
    private final State saving;
    private final int end;

    public StateImage(List<Part> all) {
        parts = all.toArray(Part[]::new);
        offsets = new int[parts.length];
        long size = all.stream()
                .mapToLong(part -> head(part.key(), 0, 0).length + bytesOf(part))
                .sum();
        if (Envelope.overheadBytes() + size > Envelope.LARGEST_BYTES) {
            throw new InputException("the state would take " + (size >> 20)
                    + " MiB, over the limit of 256: shorten the horizon, or use fewer inputs or memberships");
        }
        buffer = ENVELOPE.begin(ByteBuffer.allocate(Envelope.overheadBytes() + (int) size));
        for (int p = 0; p < parts.length; p++) {
            int bytes = (int) bytesOf(parts[p]);
            offsets[p] = buffer.put(head(parts[p].key(), parts[p].owner().revision(), bytes))
                    .position();
            buffer.position(offsets[p] + bytes);
        }
        end = buffer.position();
        saving = State.savingTo(buffer);
        // Links every call, so that the loop is not the first to make them.
        capture();
    }

    private static long bytesOf(Part part) {
        return part.bytes(part.owner().revision());
    }

    private static byte[] head(String key, int revision, int bytes) {
        byte[] text = Envelope.encode(key);
        return ByteBuffer.allocate(text.length + 2 * Integer.BYTES)
                .put(text)
                .putInt(revision)
                .putInt(bytes)
                .array();
    }

    /** Copies every part's state. Only the thread that owns the parts may call it. */
    public void capture() {
        for (int p = 0; p < parts.length; p++) {
            buffer.position(offsets[p]);
            parts[p].owner().exchange(saving, parts[p].owner().revision());
        }
    }

    /** The file for the last capture. */
    public ByteBuffer sealed() {
        return Envelope.seal(buffer.duplicate().position(end));
    }

    /** A file of one section that no part owns. */
    static ByteBuffer sealed(String key, StoredSection section) {
        ByteBuffer bytes = section.bytes();
        byte[] head = head(key, section.revision(), bytes.remaining());
        ByteBuffer file = ByteBuffer.allocate(Envelope.overheadBytes() + head.length + bytes.remaining());
        return Envelope.seal(ENVELOPE.begin(file).put(head).put(bytes));
    }

    /** The last capture, by key. */
    public Map<String, StoredSection> sections() {
        return parse(buffer.duplicate().position(Envelope.HEADER_BYTES).limit(end), ENVELOPE.newestVersion());
    }

    public int bytes() {
        return buffer.capacity();
    }

    /** Restores each part that has a section, and returns the keys of the sections that were used. */
    public static Set<String> restore(List<Part> parts, Map<String, StoredSection> sections) {
        Set<String> used = new HashSet<>();
        for (Part part : parts) {
            StoredSection section = sections.get(part.key());
            if (section != null && section.restore(part)) {
                used.add(part.key());
            }
        }
        return used;
    }

    /** The sections of a file that a user names. */
    public static Map<String, StoredSection> read(Path file) {
        try {
            return sections(Envelope.readBytes(file), file.toString());
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        } catch (Envelope.Damaged e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    static Map<String, StoredSection> sections(byte[] file, String name) throws Envelope.Damaged {
        ByteBuffer content = ENVELOPE.open(file, name);
        try {
            return parse(content, Envelope.version(content));
        } catch (BufferUnderflowException e) {
            throw new Envelope.Damaged(name + " is damaged: a section ends too soon");
        }
    }

    private static Map<String, StoredSection> parse(ByteBuffer content, int version) {
        Map<String, StoredSection> sections = new LinkedHashMap<>();
        while (content.hasRemaining()) {
            String key = Envelope.text(content);
            int revision = version >= 2 ? content.getInt() : 1;
            sections.put(key, new StoredSection(revision, Envelope.block(content)));
        }
        return sections;
    }
}
