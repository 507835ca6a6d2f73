package limbic.firmware.toml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The structure of a TOML table: its keys, their places in the file, and what is wrong with them. */
public abstract sealed class Table permits Section {
    private static final int LONGEST_NAME = 64;

    private final Problems problems;
    private final TomlTable table;
    private final List<String> path;
    private final @Nullable TomlPosition position;
    private final Set<String> known = new LinkedHashSet<>();
    private final Set<String> faulty = new HashSet<>();
    private final Map<String, String> absent = new LinkedHashMap<>();
    private final List<Table> children = new ArrayList<>();

    Table(Problems problems, TomlTable table, List<String> path, @Nullable TomlPosition position) {
        this.problems = problems;
        this.table = table;
        this.path = path;
        this.position = position;
    }

    /** The last part of its header. */
    public String name() {
        return path.get(path.size() - 1);
    }

    final Path folder() {
        return problems.folder;
    }

    public String title() {
        return path.isEmpty() ? "the file" : "[" + String.join(".", path) + "]";
    }

    /** Asking about a key makes it a known one. */
    public boolean has(String key) {
        return raw(key) != null;
    }

    /** Whether the key is there and nothing is wrong with it. */
    public boolean isSound(String key) {
        return has(key) && !faulty.contains(key);
    }

    /** Reports at the key, or at the table's header if the key is absent. Only a key's first problem is reported. */
    public void problem(String key, String message) {
        if (faulty.add(key) && !absent.containsKey(key)) {
            TomlPosition place = table.inputPositionOf(List.of(key));
            problems.add(place == null ? position : place, message);
        }
    }

    /** Runs a step that may refuse the key's value. */
    public <T> T attempt(String key, Supplier<T> step, T fallback) {
        try {
            return step.get();
        } catch (InputException e) {
            problem(key, String.valueOf(e.getMessage()));
            return fallback;
        }
    }

    /** Makes every key that is present a known one. */
    public List<String> keys() {
        known.addAll(table.keySet());
        return List.copyOf(table.keySet());
    }

    /** The table under a key, which is empty if the file has none. */
    public Section child(String key) {
        Object value = raw(key);
        if (value != null && !(value instanceof TomlTable)) {
            problem(key, key + " must be a table, headed [" + String.join(".", pathTo(key)) + "]");
        }
        return adopt(
                value instanceof TomlTable inner ? inner : Toml.parse(""), key, table.inputPositionOf(List.of(key)));
    }

    /** The tables {@code [key.NAME]}, in the file's order. */
    public List<Section> named(String key, int most) {
        if (raw(key) instanceof TomlArray) {
            problem(key, "give each " + key + " a name in its header, as in [" + key + ".NAME]");
        }
        Table group = child(key);
        List<Section> members = new ArrayList<>();
        for (String name : group.keys()) {
            if (!(group.raw(name) instanceof TomlTable)) {
                problem(key, "give each " + key + " a name in its header, as in [" + key + ".NAME]");
            } else if (name.isBlank()
                    || name.length() > LONGEST_NAME
                    || !Words.printable(name).equals(name)) {
                group.problem(name, "a name has 1 to " + LONGEST_NAME + " printable characters");
            } else if (members.size() == most) {
                group.problem(name, "at most " + most + " of [" + key + ".NAME] are allowed");
                break;
            } else {
                members.add(group.child(name));
            }
        }
        return members;
    }

    /** The tables {@code [[key]]}. */
    public List<Section> repeated(String key) {
        Object value = raw(key);
        if (value instanceof TomlArray array && array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            return IntStream.range(0, array.size())
                    .mapToObj(i -> adopt(array.getTable(i), key, array.inputPositionOf(i)))
                    .toList();
        }
        if (value != null) {
            problem(key, "head each " + key + " with [[" + key + "]]");
        }
        return List.of();
    }

    private Section adopt(TomlTable inner, String key, @Nullable TomlPosition place) {
        Section child = new Section(problems, inner, pathTo(key), place);
        children.add(child);
        return child;
    }

    private List<String> pathTo(String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }

    final @Nullable Object raw(String key) {
        known.add(key);
        return table.get(List.of(key));
    }

    /** Notes that a key is missing, unless it is there. {@code wanted} describes its value. */
    public final void require(String key, String wanted) {
        if (!has(key)) {
            absent.put(key, wanted);
        }
    }

    /** A required key that was only misspelt is reported once, at the misspelling. */
    final void rejectUnknownKeys() {
        for (String key : table.keySet()) {
            if (!known.contains(key)) {
                String advice = Words.suggest(key, known);
                problem(key, "unknown key " + Words.quote(key) + " in " + title() + ": " + advice);
                absent.keySet().removeIf(missing -> advice.endsWith(Words.quote(missing) + "?"));
            }
        }
        absent.forEach((key, wanted) -> problems.add(position, title() + " needs '" + key + "': " + wanted));
        children.forEach(Table::rejectUnknownKeys);
    }
}
