package limbic.firmware.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the state of alarms that have been renamed, by what they watch and what they do. */
final class Renames {
    /** The lines of such a key are the board and the alarm's name, its condition, and its output and delays. */
    private static final String DELAYS = "delays\t";

    /** The kinds of section that are not an alarm's, though their owner may have the same name. */
    private static final List<String> OTHERS = List.of("sensor", "output", "forecast", "estimate", "load");

    private record Identity(String owner, String watches, String does) {
        static List<Identity> among(Stream<String> keys) {
            return keys.filter(key -> key.startsWith(DELAYS))
                    .map(key -> key.substring(DELAYS.length()).split("\n", 3))
                    .map(lines -> new Identity(lines[0], lines[1], lines[2]))
                    .collect(Collectors.toCollection(ArrayList::new));
        }

        String board() {
            return owner.split("\t", 2)[0];
        }

        String output() {
            return does.split("\t", 2)[0];
        }

        String key() {
            return DELAYS + owner + "\n" + watches + "\n" + does;
        }

        /** Whether the conditions differ in no more than so many words, such as a limit or a sensor's name. */
        boolean watchesLike(Identity other, int words) {
            String[] own = watches.split(" ", -1);
            String[] others = other.watches.split(" ", -1);
            return own.length == others.length
                    && IntStream.range(0, own.length)
                                    .filter(w -> !own[w].equals(others[w]))
                                    .count()
                            <= words;
        }
    }

    /** From the board and name of before to those of now. */
    private final Map<String, String> owners = new HashMap<>();

    /** From the key of an alarm's delays to its present one, since they run on through an edit. */
    private final Map<String, String> delays = new HashMap<>();

    /**
     * The surest likenesses are paired first. In doubt an alarm is the same, since a lost latch is the greater harm.
     */
    Renames(List<Part> parts, Set<String> storedKeys) {
        List<Identity> present = Identity.among(parts.stream().map(Part::key));
        List<Identity> stored = Identity.among(storedKeys.stream());
        BiPredicate<Identity, Identity> watches = (old, alarm) -> old.watchesLike(alarm, 0);
        BiPredicate<Identity, Identity> does = (old, alarm) -> old.does().equals(alarm.does());
        BiPredicate<Identity, Identity> name = (old, alarm) -> old.owner().equals(alarm.owner());
        Stream.<BiPredicate<Identity, Identity>>of(
                        watches.and(does).and(name),
                        watches.and(does),
                        watches.and(name),
                        watches,
                        name,
                        does.and((old, alarm) -> old.watchesLike(alarm, 1)),
                        (old, alarm) -> !old.output().isEmpty()
                                && old.output().equals(alarm.output())
                                && old.watchesLike(alarm, 2),
                        (old, alarm) -> old.watchesLike(alarm, 1))
                .forEach(likeness -> pair(present, stored, likeness));
        owners.entrySet().removeIf(pair -> pair.getKey().equals(pair.getValue()));
    }

    private void pair(List<Identity> present, List<Identity> stored, BiPredicate<Identity, Identity> likeness) {
        for (Identity alarm : List.copyOf(present)) {
            stored.stream()
                    .filter(old -> old.board().equals(alarm.board()) && likeness.test(old, alarm))
                    .findFirst()
                    .ifPresent(old -> {
                        owners.put(old.owner(), alarm.owner());
                        delays.put(old.key(), alarm.key());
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
            if (delays.containsKey(key)) {
                renamed.put(delays.get(key), section);
            } else if (owners.containsKey(owner)) {
                renamed.put(kind + owners.get(owner) + key.substring(kind.length() + owner.length()), section);
            } else if (!owners.containsValue(owner)) {
                renamed.put(key, section);
            }
        });
        return renamed;
    }
}
