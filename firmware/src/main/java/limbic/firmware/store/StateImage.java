package limbic.firmware.store;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import limbic.firmware.learn.State;
import limbic.firmware.text.InputException;

/**
 * The bytes of a state file, laid out once so that filling them allocates nothing. Each part has a section, under a key
 * that says what it is, so that a part finds its own state again whatever else has changed.
 */
public final class StateImage {
    private static final Envelope ENVELOPE = new Envelope("LIMBSTAT", 1, "state file");

    /** Something with state of a fixed size. */
    public record Part(String key, Consumer<State> exchange) {
        long bytes() {
            State measure = State.measuring();
            exchange.accept(measure);
            return measure.bytes();
        }
    }

    private final Part[] parts;
    private final int[] offsets;
    private final ByteBuffer buffer;
    private final State saving;
    private final int end;

    public StateImage(List<Part> all) {
        parts = all.toArray(Part[]::new);
        offsets = new int[parts.length];
        long size = all.stream()
                .mapToLong(part -> Envelope.encode(part.key()).length + Integer.BYTES + part.bytes())
                .sum();
        if (Envelope.overheadBytes() + size > Envelope.LARGEST_BYTES) {
            throw new InputException("the state would take " + (size >> 20)
                    + " MiB, over the limit of 256: shorten the horizon, or use fewer inputs or memberships");
        }
        buffer = ENVELOPE.begin(ByteBuffer.allocate(Envelope.overheadBytes() + (int) size));
        for (int p = 0; p < parts.length; p++) {
            int bytes = (int) parts[p].bytes();
            offsets[p] =
                    buffer.put(Envelope.encode(parts[p].key())).putInt(bytes).position();
            buffer.position(offsets[p] + bytes);
        }
        end = buffer.position();
        saving = State.savingTo(buffer);
        // Links every call, so that the loop is not the first to make them.
        capture();
    }

    /** Copies every part's state. Only the thread that owns the parts may call it. */
    public void capture() {
        for (int p = 0; p < parts.length; p++) {
            buffer.position(offsets[p]);
            parts[p].exchange().accept(saving);
        }
    }

    /** The file for the last capture. */
    public ByteBuffer sealed() {
        return Envelope.seal(buffer.duplicate().position(end));
    }

    /** The last capture, by key. */
    public Map<String, byte[]> sections() {
        Map<String, byte[]> sections = new LinkedHashMap<>();
        for (int p = 0; p < parts.length; p++) {
            sections.put(
                    parts[p].key(),
                    Arrays.copyOfRange(buffer.array(), offsets[p], offsets[p] + (int) parts[p].bytes()));
        }
        return sections;
    }

    public int bytes() {
        return buffer.capacity();
    }

    /** Restores each part that has a section, and returns the keys of the sections that were used. */
    public static Set<String> restore(List<Part> parts, Map<String, byte[]> sections) {
        Set<String> used = new HashSet<>();
        for (Part part : parts) {
            byte[] section = sections.get(part.key());
            if (section != null && section.length == part.bytes()) {
                part.exchange().accept(State.restoringFrom(ByteBuffer.wrap(section)));
                used.add(part.key());
            }
        }
        return used;
    }

    /** The sections of a file that a user names. */
    public static Map<String, byte[]> read(Path file) {
        try {
            return sections(Envelope.readBytes(file), file.toString());
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        } catch (Envelope.Damaged e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }

    static Map<String, byte[]> sections(byte[] file, String name) throws Envelope.Damaged {
        ByteBuffer content = ENVELOPE.open(file, name);
        Map<String, byte[]> sections = new LinkedHashMap<>();
        try {
            while (content.hasRemaining()) {
                sections.put(Envelope.text(content), Envelope.block(content));
            }
        } catch (BufferUnderflowException e) {
            throw new Envelope.Damaged(name + " is damaged: a section ends too soon");
        }
        return sections;
    }
}
