package limbic.firmware.journal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Passes records on from the newest back, with each alarm under the name that it has now. */
final class Renaming implements Predicate<Entry> {
    private final Predicate<Entry> visitor;
    private final Map<String, String> names = new HashMap<>();

    /** Those of one start count together, since two alarms may swap their names. */
    private final Map<String, String> ofThisStart = new HashMap<>();

    Renaming(Predicate<Entry> visitor) {
        this.visitor = visitor;
    }

    @Override
    public boolean test(Entry entry) {
        if (entry.kind().equals(Entry.RENAMED)) {
            ofThisStart.put(entry.detail(), present(entry.name()));
        } else {
            names.putAll(ofThisStart);
            ofThisStart.clear();
        }
        return visitor.test(entry.kind().equals(Entry.ALARM) ? entry.named(present(entry.name())) : entry);
    }

    private String present(String name) {
        return names.getOrDefault(name, name);
    }
}
