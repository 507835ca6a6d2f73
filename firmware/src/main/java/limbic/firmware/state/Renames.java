package limbic.firmware.state;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the state of alarms that have been renamed: one that is gone watched the very same as one that is new. */
final class Renames {
    /** Such a key has the board and the alarm's name in its first line, and its condition in the second. */
    private static final String DELAYS = "delays\t";

    /** The kinds of section that are not an alarm's, though their owner may have the same name. */
    private static final List<String> OTHERS = List.of("sensor", "output", "forecast");

    /** From the board and name of before to those of now. */
    private final Map<String, String> owners = new HashMap<>();

    Renames(List<Part> parts, Set<String> storedKeys) {
        Map<String, String> present = conditions(parts.stream().map(Part::key));
        Map<String, String> gone = conditions(storedKeys.stream());
        gone.keySet().removeAll(present.keySet());
        present.forEach((owner, condition) -> gone.keySet().stream()
                .filter(old -> !storedKeys.contains("alarm\t" + owner) && condition.equals(gone.get(old)))
                .findFirst()
                .ifPresent(old -> {
                    gone.remove(old);
                    owners.put(old, owner);
                }));
    }

    /** Each owner's board and condition. */
    private static Map<String, String> conditions(Stream<String> keys) {
        Map<String, String> conditions = new LinkedHashMap<>();
        keys.filter(key -> key.startsWith(DELAYS)).forEach(key -> {
            String[] lines = key.substring(DELAYS.length()).split("\n", 2);
            conditions.put(lines[0], lines[0].substring(0, lines[0].indexOf('\t')) + lines[1]);
        });
        return conditions;
    }

    boolean isEmpty() {
        return owners.isEmpty();
    }

    /** The same sections, under the keys that their owners have now. */
    Map<String, StoredSection> apply(Map<String, StoredSection> sections) {
        Map<String, StoredSection> renamed = new LinkedHashMap<>();
        sections.forEach((key, section) -> {
            String[] fields = key.split("[\t\n]", 4);
            String owner = fields.length < 3 || OTHERS.contains(fields[0]) ? "" : fields[1] + "\t" + fields[2];
            String kind = fields[0] + "\t";
            renamed.put(
                    owners.containsKey(owner)
                            ? kind + owners.get(owner) + key.substring(kind.length() + owner.length())
                            : key,
                    section);
        });
        return renamed;
    }
}
