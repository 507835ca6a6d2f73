package limbic.rigs.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.rigs.Project;
import limbic.rigs.Result;
import org.tomlj.Toml;

/**
 * The keys of every kind of table, and the words that a key may take. {@code check} names them when it is given a wrong
 * one, so they are learned by spoiling each table of a configuration that has every kind.
 */
final class ConfigSurface {
    private static final String WRONG = "zzzzzzzz";
    private static final String SENSOR = "config sensor";
    private static final Pattern CHOICES = Pattern.compile("(?m)(?:choose from|must be one of) (.*?)(?:, not .*)?$");

    /** Their values are the user's own names. */
    private static final Set<String> REFERENCES = Set.of(
            "device",
            "pause",
            "during",
            "meter_mean",
            "meter_peak",
            "shed",
            "solar",
            "gas",
            "water",
            "schedule",
            "sensor",
            "sensors",
            "forecast",
            "target",
            "inputs",
            "known",
            "output",
            "alarms",
            "plus",
            "minus",
            "mode");

    private final Surface surface;
    private final Path file;
    private final Map<String, Object> root;
    private final Set<String> probed = new HashSet<>();

    ConfigSurface(Surface surface, Path folder) throws IOException {
        this.surface = surface;
        file = folder.resolve("spoilt.toml");
        root = JSON.std.mapFrom(Toml.parse(Project.ROOT.resolve("test-rigs/src/test/resources/everything.toml"))
                .toJson());
    }

    void probeAll() throws IOException {
        probe("config", root);
        for (String single : List.of("board", "state", "mqtt", "web")) {
            probe("config " + single, child(root, single));
        }
        probe("config mqtt.known.NAME", child(child(child(root, "mqtt"), "known"), "weather"));
        // A sum has the keys that all sensors have, which are then not listed again for each device.
        probe(SENSOR, child(child(root, "sensor"), "rest"));
        for (String group : List.of("device", "sensor", "schedule", "forecast", "alarm", "output", "button")) {
            for (String name : child(root, group).keySet()) {
                Map<String, Object> table = child(child(root, group), name);
                probe("config " + group + kindOf(table), table);
                for (String key : table.keySet()) {
                    if (table.get(key) instanceof Map) {
                        probe("config " + group + "." + key, child(table, key));
                    }
                }
            }
        }
        probeSettings(child(child(root, "forecast"), "fast"));
    }

    private String kindOf(Map<String, Object> table) {
        if (table.get("device") instanceof String device) {
            return " on " + child(child(root, "device"), device).get("type")
                    + (table.containsKey("meter") ? " with " + table.get("meter") : "");
        }
        return table.containsKey("type") ? " " + table.get("type") : "";
    }

    private void probeSettings(Map<String, Object> forecast) throws IOException {
        for (String model : choicesFor(forecast, "model")) {
            forecast.put("model", model);
            probe("config settings of " + model, child(forecast, "settings"));
        }
    }

    private void probe(String heading, Map<String, Object> table) throws IOException {
        if (probed.add(heading)) {
            List<String> keys = choicesFor(table, WRONG).stream()
                    .filter(key -> !heading.startsWith(SENSOR + " on ")
                            || !surface.items.contains(new Surface.Item(SENSOR, key)))
                    .toList();
            surface.add(heading, keys);
            for (String key : keys) {
                if (!REFERENCES.contains(key)) {
                    // A word is listed once for its group of tables, not again for each kind.
                    surface.add(heading.replaceAll("(config \\S+).*", "$1") + " " + key + " =", choicesFor(table, key));
                }
            }
        }
    }

    private List<String> choicesFor(Map<String, Object> table, String key) throws IOException {
        Object before = table.put(key, WRONG);
        Files.writeString(file, pairs(root, "\n"));
        table.compute(key, (same, wrong) -> before);
        Matcher found = CHOICES.matcher(Result.of("check", file).err());
        List<String> choices = found.find() ? List.of(found.group(1).split(", ")) : List.of();
        assertThat(choices).as("a list that is cut short").noneMatch(choice -> choice.endsWith(" more"));
        return choices;
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> child(Map<String, Object> table, String key) {
        return (Map<String, Object>) table.computeIfAbsent(key, absent -> new LinkedHashMap<>());
    }

    private static String pairs(Map<?, ?> table, String separator) {
        return String.join(
                separator,
                table.entrySet().stream()
                        .map(pair -> pair.getKey() + " = " + toml(pair.getValue()))
                        .toList());
    }

    private static String toml(Object value) {
        if (value instanceof Map<?, ?> table) {
            return "{" + pairs(table, ", ") + "}";
        }
        if (value instanceof List<?> list) {
            return list.stream().map(ConfigSurface::toml).toList().toString();
        }
        return value instanceof String ? "'" + value + "'" : value.toString();
    }
}
