package limbic.firmware.forecast.model;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** A model and the values of its parameters, each one valid. Immutable. */
public final class Settings {
    private final Model model;
    private final Map<String, String> given;
    private final @Nullable Fitted fitted;

    /** The defaults. */
    public Settings(Model model) {
        this(model, Map.of(), null);
    }

    private Settings(Model model, Map<String, String> given, @Nullable Fitted fitted) {
        this.fitted = fitted;
        this.model = model;
        this.given = given;
    }

    public Model model() {
        return model;
    }

    /** What was set explicitly, by name. */
    public Map<String, String> given() {
        return given;
    }

    public Settings with(String name, String text) {
        Setting setting = setting(name);
        if (!setting.accepts().test(text.strip())) {
            throw new InputException(name + " must be " + setting.allowed() + ", not " + Words.quote(text));
        }
        Map<String, String> changed = new TreeMap<>(given);
        changed.put(name, text.strip());
        return new Settings(model, Collections.unmodifiableMap(changed), fitted);
    }

    public Settings with(Fitted fit) {
        return new Settings(model, given, fit);
    }

    /** What batch training found, if it has been done. */
    public Optional<Fitted> fitted() {
        return Optional.ofNullable(fitted);
    }

    /** The model's name, and a line for each value. Defaults are spelt out, so that it outlives a change of them. */
    public String describe() {
        return model.id()
                + model.settings().stream()
                        .map(Setting::name)
                        .filter(this::has)
                        .sorted()
                        .map(name -> "\n" + name + "=" + text(name))
                        .collect(joining());
    }

    public String text(String name) {
        return given.getOrDefault(name, setting(name).fallback());
    }

    public boolean has(String name) {
        return !text(name).isEmpty();
    }

    public int whole(String name) {
        return Integer.parseInt(text(name));
    }

    public float real(String name) {
        return Float.parseFloat(text(name));
    }

    /** Lag 1 is the newest step. */
    public int[] lags(String name) {
        return Setting.isList(text(name))
                ? Setting.items(text(name)).stream().mapToInt(Integer::parseInt).toArray()
                : IntStream.rangeClosed(1, whole(name)).toArray();
    }

    private Setting setting(String name) {
        return model.settings().stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("model " + model.id() + " has no setting " + Words.quote(name)
                        + ": "
                        + Words.suggest(
                                name,
                                model.settings().stream().map(Setting::name).toList())));
    }
}
