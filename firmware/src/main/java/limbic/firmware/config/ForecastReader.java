package limbic.firmware.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.ModelFile;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.Pause;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.toml.Section;

/** Reads a {@code [forecast.NAME]} table. */
final class ForecastReader {

    private final BoardSpec board;
    private final List<String> sensors;
    private final List<KnownAhead> known;
    private final LocalCalendar calendar;
    private final Path folder;

    ForecastReader(BoardSpec board, List<String> sensors, List<KnownAhead> known, Path folder) {
        this.known = known;
        this.folder = folder;
        this.board = board;
        this.sensors = sensors;
        calendar = LocalCalendar.of(board.zone());
    }

    ForecastSpec read(Section section) {
        section.require("target", "the name of a sensor, or a list of them");
        List<Integer> targets = section.references("target", "sensor", sensors);
        List<Integer> inputs = section.references("inputs", "sensor", sensors);
        if (targets.isEmpty() || targets.size() + inputs.size() > Shape.MOST_SIGNALS) {
            section.problem(
                    "target", "a forecast has at least 1 target, and at most " + Shape.MOST_SIGNALS + " sensors");
        }
        if (inputs.stream().anyMatch(input -> input != Section.UNRESOLVED && targets.contains(input))) {
            section.problem("inputs", "a target's own past is always an input: take it out of inputs");
        }
        long stepMillis = board.stepMillis(section);
        List<Double> levels = section.numbers("quantiles", ForecastSpec.USUAL_QUANTILES);
        ForecastSpec spec = new ForecastSpec(
                section.name(),
                targets,
                inputs,
                known(section, known),
                stepMillis,
                section.steps(
                        "horizon",
                        section.has("step") && !section.isSound("step") ? 0 : stepMillis,
                        Shape.LONGEST_HORIZON,
                        1),
                section.attempt("quantiles", () -> ForecastSpec.checkedQuantiles(levels), ForecastSpec.USUAL_QUANTILES),
                board.dated(),
                section.has("model_file") ? fittedSettings(section) : settings(section),
                pause(section),
                prior(section));
        String key = section.has("model_file") ? "model_file" : "model";
        if (section.isSound("target") && (section.isSound(key) || !section.has(key))) {
            section.attempt(
                    key, () -> spec.settings().model().check(spec.shape(calendar), spec.settings()), spec.settings());
        }
        return spec;
    }

    /** Those that its key {@code known} names. */
    static List<KnownAhead> known(Section section, List<KnownAhead> all) {
        return signals(section, "known", all);
    }

    private Optional<KnownAhead> prior(Section section) {
        List<KnownAhead> named = signals(section, "prior", known);
        if (named.size() > 1) {
            section.problem("prior", "prior is one signal known ahead");
        }
        return named.stream().findFirst();
    }

    private static List<KnownAhead> signals(Section section, String key, List<KnownAhead> all) {
        return section
                .references(
                        key,
                        "signal known ahead",
                        all.stream().map(KnownAhead::name).toList())
                .stream()
                .filter(place -> place != Section.UNRESOLVED)
                .map(all::get)
                .toList();
    }

    /** Where a sensor and a schedule share a name, the sensor is meant. */
    private Pause pause(Section forecast) {
        List<String> names = Stream.concat(sensors.stream(), known.stream().map(KnownAhead::name))
                .toList();
        List<Integer> places = forecast.references("pause", "sensor or schedule", names);
        return new Pause(
                places.stream()
                        .filter(place -> place != Section.UNRESOLVED && place < sensors.size())
                        .toList(),
                places.stream()
                        .filter(place -> place >= sensors.size())
                        .map(place -> known.get(place - sensors.size()))
                        .toList());
    }

    private Settings fittedSettings(Section forecast) {
        Settings unread = new Settings(Models.named(Models.DEFAULT));
        String name = forecast.text("model_file");
        Settings settings = forecast.attempt("model_file", () -> ModelFile.read(folder.resolve(name)), unread);
        String id = settings.model().id();
        if (!forecast.choice("model", Models.ids(), id).equals(id) && forecast.isSound("model_file")) {
            forecast.problem("model", name + " holds the model " + id);
        }
        if (forecast.has("settings")) {
            forecast.problem("settings", "a model file brings its own settings: give them to 'limbic fit' with --set");
        }
        return settings;
    }

    private static Settings settings(Section forecast) {
        Settings settings = new Settings(Models.named(forecast.choice("model", Models.ids(), Models.DEFAULT)));
        Section table = forecast.child("settings");
        for (String key : table.keys()) {
            Settings before = settings;
            if (forecast.isSound("model") || !forecast.has("model")) {
                settings = table.attempt(key, () -> before.with(key, table.asText(key)), before);
            }
        }
        return settings;
    }
}
