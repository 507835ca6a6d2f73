package limbic.firmware.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** A model and the values of its parameters, each one valid. Immutable. */
public final class Settings {
    private final Model model;
    private final Map<String, String> given;

    /** The defaults. */
    public Settings(Model model) {
        this(model, Map.of());
    }

    private Settings(Model model, Map<String, String> given) {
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
        return new Settings(model, Collections.unmodifiableMap(changed));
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
