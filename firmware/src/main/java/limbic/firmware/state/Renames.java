package limbic.firmware.state;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the state of alarms that have been renamed, by what they watch and what they do. */
final class Renames {
    /** The lines of such a key are the board and a sensor's name, and where its readings come from. */
    private static final String WIRING = "wiring\t";

    /** The kinds of section that are not an alarm's, though their owner may have the same name. */
    private static final List<String> OTHERS = List.of("sensor", "output", "forecast", "estimate", "load", "wiring");

    private record Pair(AlarmIdentity old, AlarmIdentity alarm) {}

    /** From the board and name of before to those of now. */
    private final Map<String, String> owners = new HashMap<>();

    /** From the key of an alarm's delays to its present one, since they run on through an edit. */
    private final Map<String, String> delays = new HashMap<>();

    /** Those that have both a new name and a new condition, by their present board and name. */
    private final Set<String> doubtful = new HashSet<>();

    /** The surest likenesses are paired first, and within each the nearest limits. */
    Renames(List<Part> parts, Set<String> storedKeys) {
        List<String> keys = parts.stream().map(Part::key).toList();
        List<AlarmIdentity> present = AlarmIdentity.among(keys, Map.of());
        List<AlarmIdentity> stored = AlarmIdentity.among(storedKeys, renamedSensors(storedKeys, keys));
        Predicate<Pair> watches = same(AlarmIdentity::watches);
        Predicate<Pair> shape = same(AlarmIdentity::shape);
        Predicate<Pair> does = same(AlarmIdentity::does);
        Predicate<Pair> output = same(AlarmIdentity::output);
        Predicate<Pair> name = same(AlarmIdentity::owner);
        Stream.of(
                        watches.and(does).and(name),
                        watches.and(does),
                        shape.and(output).and(name),
                        watches.and(name),
                        watches,
                        shape.and(name),
                        shape.and(output),
                        name,
                        shape)
                .forEach(likeness -> pair(present, stored, likeness.and(same(AlarmIdentity::board))));
        owners.entrySet().removeIf(pair -> pair.getKey().equals(pair.getValue()));
    }

    private static Predicate<Pair> same(Function<AlarmIdentity, String> part) {
        return pair -> part.apply(pair.old()).equals(part.apply(pair.alarm()));
    }

    /** A sensor is known again by its wiring, if its name has gone and no other shares that wiring. */
    private static Map<String, String> renamedSensors(Collection<String> storedKeys, Collection<String> keys) {
        Map<String, List<String>> before = sensorsByWiring(storedKeys);
        Map<String, List<String>> now = sensorsByWiring(keys);
        Set<String> present = now.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        Map<String, String> names = new HashMap<>();
        before.forEach((wiring, former) -> {
            if (former.size() == 1
                    && !present.contains(former.get(0))
                    && now.getOrDefault(wiring, List.of()).size() == 1) {
                names.put(former.get(0), now.getOrDefault(wiring, former).get(0));
            }
        });
        return names;
    }

    private static Map<String, List<String>> sensorsByWiring(Collection<String> keys) {
        return keys.stream()
                .filter(key -> key.startsWith(WIRING))
                .map(key -> key.split("[\t\n]", 4))
                .collect(Collectors.groupingBy(
                        fields -> fields[3], Collectors.mapping(fields -> fields[2], Collectors.toList())));
    }

    private void pair(List<AlarmIdentity> present, List<AlarmIdentity> stored, Predicate<Pair> likeness) {
        List<Pair> nearestFirst = present.stream()
                .flatMap(alarm -> stored.stream().map(old -> new Pair(old, alarm)))
                .filter(likeness)
                .sorted(Comparator.comparingDouble(pair -> pair.old().distanceTo(pair.alarm())))
                .toList();
        for (Pair pair : nearestFirst) {
            if (stored.contains(pair.old()) && present.contains(pair.alarm())) {
                owners.put(pair.old().owner(), pair.alarm().owner());
                delays.put(pair.old().key(), pair.alarm().key());
                if (same(AlarmIdentity::owner)
                        .or(same(AlarmIdentity::watches))
                        .negate()
                        .test(pair)) {
                    doubtful.add(pair.alarm().owner());
                }
                stored.removeIf(each -> each.owner().equals(pair.old().owner()));
                present.removeIf(each -> each.owner().equals(pair.alarm().owner()));
            }
        }
    }

    /** Whether a part is an alarm whose state may have been another's. */
    boolean isDoubtful(Part part) {
        return doubtful.stream().anyMatch(owner -> part.key().equals("alarm\t" + owner));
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
