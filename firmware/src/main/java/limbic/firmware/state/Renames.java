package limbic.firmware.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the state of alarms that have been renamed, by what they watch and what they do. */
final class Renames {
    /** The lines of such a key are the board and the alarm's name, its condition, and its output and delays. */
    private static final String DELAYS = "delays\t";

    /** The kinds of section that are not an alarm's, though their owner may have the same name. */
    private static final List<String> OTHERS = List.of("sensor", "output", "forecast", "estimate");

    private record Identity(String owner, String watches, String does) {
        static List<Identity> among(Stream<String> keys) {
            return keys.filter(key -> key.startsWith(DELAYS))
                    .map(key -> key.substring(DELAYS.length()).split("\n", 3))
                    .map(lines ->
                            new Identity(lines[0], lines[0].substring(0, lines[0].indexOf('\t')) + lines[1], lines[2]))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
    }

    /** From the board and name of before to those of now. */
    private final Map<String, String> owners = new HashMap<>();

    /**
     * The surest likenesses are paired first. An alarm that is left over keeps the state of its name, if that is free.
     */
    Renames(List<Part> parts, Set<String> storedKeys) {
        List<Identity> present = Identity.among(parts.stream().map(Part::key));
        List<Identity> stored = Identity.among(storedKeys.stream());
        pair(present, stored, alarm -> List.of(alarm.watches(), alarm.does(), alarm.owner()));
        pair(present, stored, alarm -> List.of(alarm.watches(), alarm.does()));
        pair(present, stored, alarm -> List.of(alarm.watches(), alarm.owner()));
        pair(present, stored, alarm -> List.of(alarm.watches()));
        owners.entrySet().removeIf(pair -> pair.getKey().equals(pair.getValue()));
    }

    private void pair(List<Identity> present, List<Identity> stored, Function<Identity, List<String>> likeness) {
        for (Identity alarm : List.copyOf(present)) {
            stored.stream()
                    .filter(old -> likeness.apply(old).equals(likeness.apply(alarm)))
                    .findFirst()
                    .ifPresent(old -> {
                        owners.put(old.owner(), alarm.owner());
                        stored.removeIf(each -> each.owner().equals(old.owner()));
                        present.removeIf(each -> each.owner().equals(alarm.owner()));
                    });
        }
    }

    /** From each alarm's former name to its present one. */
    Map<String, String> names() {
        Map<String, String> names = new TreeMap<>();
        owners.forEach((former, present) -> names.put(former.split("\t", 2)[1], present.split("\t", 2)[1]));
        return names;
    }

    boolean isEmpty() {
        return owners.isEmpty();
    }

    /** The same sections, under the keys that their owners have now. One whose name another has taken is left out. */
    Map<String, StoredSection> apply(Map<String, StoredSection> sections) {
        Map<String, StoredSection> renamed = new LinkedHashMap<>();
        sections.forEach((key, section) -> {
            String[] fields = key.split("[\t\n]", 4);
            String owner = fields.length < 3 || OTHERS.contains(fields[0]) ? "" : fields[1] + "\t" + fields[2];
            String kind = fields[0] + "\t";
            if (owners.containsKey(owner)) {
                renamed.put(kind + owners.get(owner) + key.substring(kind.length() + owner.length()), section);
            } else if (!owners.containsValue(owner)) {
                renamed.put(key, section);
            }
        });
        return renamed;
    }
}
