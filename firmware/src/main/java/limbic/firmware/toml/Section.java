package limbic.firmware.toml;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * Typed values from a TOML table. A wrong value is recorded and a harmless one returned in its place, so that reading
 * goes on and finds every error. A method without a fallback requires its key.
 */
public final class Section extends Table {
    /** What a reference that names nothing resolves to. */
    public static final int UNRESOLVED = -1;

    Section(Problems problems, TomlTable table, List<String> path, @Nullable TomlPosition position) {
        super(problems, table, path, position);
    }

    private <T> T value(String key, Class<T> type, Predicate<T> valid, String wanted, T fallback) {
        Object value = raw(key);
        if (type.isInstance(value) && valid.test(type.cast(value))) {
            return type.cast(value);
        }
        if (value != null) {
            problem(
                    key,
                    key + " must be " + wanted + ", not "
                            + (value instanceof String text ? "the text " + Words.quote(text) : plain(value)));
        }
        return fallback;
    }

    private static String plain(Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(Section::plain).collect(joining(", ", "[", "]"));
        }
        return value instanceof TomlTable ? "a table" : value.toString();
    }

    /** Any value, as it would be typed on a command line. */
    public String asText(String key) {
        Object value = raw(key);
        return value == null ? "" : plain(value);
    }

    public boolean holdsNumber(String key) {
        return raw(key) instanceof Number;
    }

    public boolean holdsText(String key) {
        return raw(key) instanceof String;
    }

    public boolean holdsTable(String key) {
        return raw(key) instanceof TomlTable;
    }

    public boolean holdsTableWith(String key, String inner) {
        return raw(key) instanceof TomlTable table && table.contains(List.of(inner));
    }

    public boolean flag(String key, boolean fallback) {
        return value(key, Boolean.class, any -> true, "true or false", fallback);
    }

    public String text(String key, String fallback) {
        return value(
                key,
                String.class,
                text -> !text.isBlank() && Words.printable(text).equals(text),
                "printable text in quotes",
                fallback);
    }

    public String text(String key) {
        require(key, "text in quotes");
        return text(key, "");
    }

    /** A relative one starts from the file's folder. */
    public Optional<Path> path(String key) {
        String text = text(key, "");
        return text.isEmpty() ? Optional.empty() : Optional.of(folder().resolve(text));
    }

    public String choice(String key, Collection<String> choices, String fallback) {
        String chosen = text(key, fallback);
        if (!isSound(key) || choices.contains(chosen)) {
            return chosen;
        }
        problem(key, "unknown " + key + " " + Words.quote(chosen) + ": " + Words.suggest(chosen, choices));
        return fallback;
    }

    /** Empty if it is wrong. */
    public String choice(String key, Collection<String> choices) {
        require(key, "one of " + Words.list(choices));
        return choice(key, choices, "");
    }

    /** A constant, spelt as by {@link Words#of}. */
    public <E extends Enum<E>> E constant(String key, List<E> choices, E fallback) {
        List<String> words = choices.stream().map(Words::of).toList();
        return choices.get(words.indexOf(choice(key, words, Words.of(fallback))));
    }

    public int whole(String key, int least, int most, int fallback) {
        String wanted = "a whole number from " + least + " to " + most;
        return value(key, Long.class, number -> number >= least && number <= most, wanted, (long) fallback)
                .intValue();
    }

    public int whole(String key, int least, int most) {
        require(key, "a whole number from " + least + " to " + most);
        return whole(key, least, most, least);
    }

    public double number(String key, double fallback) {
        return value(
                        key,
                        Number.class,
                        number -> Double.isFinite(number.doubleValue()),
                        "a number, without quotes or a unit",
                        fallback)
                .doubleValue();
    }

    public double number(String key) {
        require(key, "a number");
        return number(key, 1);
    }

    public double number(String key, double least, double most, double fallback) {
        String wanted = "a number from " + Words.number(least) + " to " + Words.number(most);
        return value(
                        key,
                        Number.class,
                        number -> number.doubleValue() >= least && number.doubleValue() <= most,
                        wanted,
                        fallback)
                .doubleValue();
    }

    public <T extends Number> T numberAmong(String key, List<T> choices, T fallback) {
        List<Double> values = choices.stream().map(Number::doubleValue).toList();
        String wanted =
                "one of " + Words.list(choices.stream().map(Object::toString).toList());
        return choices.get(values.indexOf(
                value(key, Number.class, number -> values.contains(number.doubleValue()), wanted, fallback)
                        .doubleValue()));
    }

    public List<Double> numbers(String key, List<Double> fallback) {
        return items(key, Number.class, "a list of numbers")
                .map(numbers -> numbers.stream().map(Number::doubleValue).toList())
                .orElse(fallback);
    }

    /** A list of texts, or a single one. */
    public List<String> texts(String key) {
        return raw(key) instanceof String single
                ? List.of(single)
                : items(key, String.class, "a list of names in quotes").orElse(List.of());
    }

    /** The keys and indices that lead into JSON: a list of them, or a text with dots between. */
    public List<String> jsonPath(String key) {
        List<String> steps = texts(key);
        return holdsText(key) ? List.of(steps.get(0).split("\\.", -1)) : steps;
    }

    private <T> Optional<List<T>> items(String key, Class<T> type, String wanted) {
        Predicate<Object> valid = value ->
                value instanceof TomlArray array && array.toList().stream().allMatch(type::isInstance);
        return value(key, Object.class, valid, wanted, "") instanceof TomlArray array
                ? Optional.of(array.toList().stream().map(type::cast).toList())
                : Optional.empty();
    }

    public long millis(String key, long least, long most, long fallback) {
        String text = value(key, String.class, any -> true, "a duration with its unit, in quotes, such as \"30s\"", "");
        long millis = isSound(key) ? attempt(key, () -> Durations.parseMillis(text), fallback) : fallback;
        if (isSound(key) && (millis < least || millis > most)) {
            problem(
                    key,
                    key + " must be from " + Durations.format(least) + " to " + Durations.format(most) + ", not "
                            + text);
            return fallback;
        }
        return millis;
    }

    public long millis(String key, long least, long most) {
        require(key, "a duration, such as \"15m\"");
        return millis(key, least, most, least);
    }

    /** A count of steps, or a duration that is a whole number of them. A step of 0 is one that was itself wrong. */
    public int steps(String key, long stepMillis, int most, int fallback) {
        if (!has(key) || holdsNumber(key)) {
            return whole(key, 1, most, fallback);
        }
        if (stepMillis == 0) {
            return most;
        }
        long millis = millis(key, stepMillis, most * stepMillis, fallback * stepMillis);
        if (millis % stepMillis != 0) {
            problem(key, key + " must be a whole number of steps of " + Durations.format(stepMillis));
        }
        return (int) (millis / stepMillis);
    }

    /** The place of the named one among {@code names}, which are those of the tables {@code [kind.NAME]}. */
    public int reference(String key, String kind, List<String> names) {
        require(key, "the name of a " + kind);
        return isSound(key) ? resolve(key, kind, text(key, ""), names) : UNRESOLVED;
    }

    public List<Integer> references(String key, String kind, List<String> names) {
        List<String> wanted = texts(key);
        if (wanted.stream().distinct().count() < wanted.size()) {
            problem(key, key + " names the same " + kind + " twice");
        }
        return repeatableReferences(key, kind, names);
    }

    public List<Integer> repeatableReferences(String key, String kind, List<String> names) {
        return texts(key).stream().map(name -> resolve(key, kind, name, names)).toList();
    }

    /** As {@link #references}, but all of them if the key is absent. */
    public List<Integer> someOrAll(String key, String kind, List<String> names) {
        List<Integer> places = has(key)
                ? references(key, kind, names)
                : IntStream.range(0, names.size()).boxed().toList();
        if (has(key) && places.isEmpty()) {
            problem(key, "name at least one " + kind + ", or leave " + key + " out to mean all");
        }
        return places;
    }

    private int resolve(String key, String kind, String name, List<String> names) {
        if (!names.contains(name)) {
            problem(key, Words.unknown(kind, name, names));
        }
        return names.indexOf(name);
    }
}
