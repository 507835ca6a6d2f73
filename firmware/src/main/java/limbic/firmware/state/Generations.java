package limbic.firmware.state;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A state file and the one before it. Whenever the power fails, one of the two is whole. */
public final class Generations {
    private final Disk disk;
    private final String name;

    /** Generations that were damaged or out of reach at the start. None is ever overwritten. */
    private final List<String> unread = new ArrayList<>();

    private Consumer<String> warnings = warning -> {};

    public Generations(Disk disk, String name) {
        this.disk = disk;
        this.name = name;
    }

    /** Takes a sealed {@link StateImage}. */
    public void save(ByteBuffer image) throws IOException {

        String fresh = name + ".new";
        try {
            disk.write(fresh, image);
            disk.sync(fresh);
        } catch (IOException e) {
            discard(fresh, e);
            throw e;
        }
        // Only now is the folder known to be within reach.
        for (; !unread.isEmpty(); unread.remove(0)) {
            if (disk.exists(unread.get(0))) {
                warnings.accept(disk.pathOf(unread.get(0)) + " could not be read at the start, and is kept as "
                        + setAside(unread.get(0)) + ": to use it, stop Limbic and rename it back");
            }
        }
        if (disk.exists(name)) {
            disk.rename(name, name + ".previous");
        }
        disk.rename(fresh, name);
        disk.syncFolder();
    }

    /** Half a large file would take the room that a small one needs. */
    private void discard(String fresh, IOException cause) {
        try {
            disk.delete(fresh);
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    /**
     * The sections of the newest whole generation, or none. A damaged one is set aside as soon as the disk allows, and
     * {@code warnings} hears of it.
     */
    public Map<String, StoredSection> load(Consumer<String> listener) {
        warnings = listener;
        for (String generation : List.of(name, name + ".previous")) {
            try {
                if (disk.exists(generation)) {
                    return StateImage.sections(disk.read(generation), disk.pathOf(generation));
                }
            } catch (Envelope.Damaged | IOException e) {
                warnings.accept(e.getMessage() + "; it is kept as " + keep(generation));
            }
            unread.add(generation);
        }
        return Map.of();
    }

    private String keep(String generation) {
        try {
            return setAside(generation);
        } catch (IOException e) {
            return "it is";
        }
    }

    private String setAside(String generation) throws IOException {
        String aside = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> name + ".damaged-" + n)
                .filter(free -> !disk.exists(free))
                .findFirst()
                .orElseThrow();
        disk.rename(generation, aside);
        return aside;
    }

    public String path() {
        return disk.pathOf(name);
    }
}
