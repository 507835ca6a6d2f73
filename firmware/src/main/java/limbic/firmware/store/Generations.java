package limbic.firmware.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A state file and the one before it. Whenever the power fails, one of the two is whole. */
public record Generations(Disk disk, String name) {
    /** Takes a sealed {@link StateImage}. */
    public void save(ByteBuffer image) throws IOException {
        String fresh = name + ".new";
        disk.write(fresh, image);
        disk.sync(fresh);
        if (disk.exists(name)) {
            disk.rename(name, name + ".previous");
        }
        disk.rename(fresh, name);
        disk.syncFolder();
    }

    /**
     * The sections of the newest whole generation, or none. A damaged one is set aside, and {@code warnings} hears of
     * it.
     */
    public Map<String, StoredSection> load(Consumer<String> warnings) throws IOException {
        for (String generation : List.of(name, name + ".previous")) {
            try {
                if (disk.exists(generation)) {
                    return StateImage.sections(disk.read(generation), disk.pathOf(generation));
                }
            } catch (Envelope.Damaged | IOException e) {
                String aside = unusedName(".damaged-");
                disk.rename(generation, aside);
                warnings.accept(e.getMessage() + "; it is kept as " + aside);
            }
        }
        return Map.of();
    }

    private String unusedName(String infix) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> name + infix + n)
                .filter(free -> !disk.exists(free))
                .findFirst()
                .orElseThrow();
    }
}
