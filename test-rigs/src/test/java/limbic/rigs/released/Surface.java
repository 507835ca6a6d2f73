package limbic.rigs.released;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** What users may rely on, as items under headings. In a file, a line is {@code heading: item; item}. */
final class Surface {
    record Item(String heading, String name) {
        @Override
        public String toString() {
            return heading + ": " + name;
        }
    }

    final Set<Item> items = new TreeSet<>(Comparator.comparing(Item::heading).thenComparing(Item::name));

    /** One for each line, in the file's order. */
    static List<Surface> read(Path file) throws IOException {
        List<Surface> lines = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] parts = line.split(": ", 2);
                lines.add(new Surface());
                lines.get(lines.size() - 1).add(parts[0], List.of(parts[1].split("; ")));
            }
        }
        return lines;
    }

    void add(String heading, Collection<String> names) {
        names.forEach(name -> items.add(new Item(heading, name)));
    }

    /** Adds the path to every key of an object, but not keys that are data, such as times and quantiles. */
    void addKeys(String heading, Object json) {
        if (json instanceof Map<?, ?> object) {
            object.forEach((key, value) -> {
                if (!key.toString().matches("\\d.*")) {
                    add(heading, List.of(key.toString()));
                    addKeys(heading + " ." + key, value);
                }
            });
        } else if (json instanceof List<?> list) {
            list.forEach(element -> addKeys(heading, element));
        }
    }

    Surface without(Surface other) {
        Surface rest = new Surface();
        rest.items.addAll(items);
        rest.items.removeAll(other.items);
        return rest;
    }

    @Override
    public String toString() {
        Map<String, StringJoiner> lines = new LinkedHashMap<>();
        items.forEach(item -> lines.computeIfAbsent(
                        item.heading(), heading -> new StringJoiner("; ", heading + ": ", "\n"))
                .add(item.name()));
        return lines.values().stream().map(StringJoiner::toString).collect(joining());
    }
}
