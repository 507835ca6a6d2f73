package limbic.tools.rig;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.firmware.toml.TomlFile;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/** Reads a scenario file, and reports all of its errors at once. */
public final class ScenarioReader {
    private final TomlFile file;
    private final Config config;
    private final long durationMillis;
    private final long startMillis;

    private ScenarioReader(TomlFile file, Config config) {
        this.file = file;
        this.config = config;
        durationMillis = file.root().millis("duration", 1, Scenario.LONGEST_MILLIS);
        String start = file.root().text("start", "2026-01-05T00:00:00Z");
        startMillis = file.root().attempt("start", () -> instant(start), 0L);
    }

    public static Scenario read(Path path) {
        TomlFile file = TomlFile.read(path);
        Section root = file.root();
        Optional<Path> configFile = root.path("config");
        if (configFile.isEmpty()) {
            throw new InputException(path + ":1:1: a scenario needs 'config', the path of the configuration to test");
        }
        Config config = ConfigReader.read(TomlFile.read(configFile.get()), World.signalNames());
        ScenarioReader reader = new ScenarioReader(file, config);
        ActionReader actions = new ActionReader(config, reader.startMillis, reader.durationMillis);
        Section signals = root.child("signals");
        List<Section> expected = root.repeated("expect");
        Scenario scenario = new Scenario(
                path,
                configFile.get(),
                config,
                levels(root),
                root.whole("seed", 0, Integer.MAX_VALUE, 1),
                reader.startMillis,
                reader.durationMillis,
                IntStream.range(0, config.sensors().size())
                        .mapToObj(sensor -> reader.signal(signals, sensor))
                        .toList(),
                root.repeated("event").stream()
                        .flatMap(actions::read)
                        .sorted(Comparator.comparingLong(Action::atMillis))
                        .toList(),
                expected.stream()
                        .filter(one -> !isOfStatus(one))
                        .map(reader::expectation)
                        .toList(),
                expected.stream()
                        .filter(ScenarioReader::isOfStatus)
                        .map(reader::statusExpectation)
                        .toList());
        if (expected.isEmpty()) {
            root.problem("expect", "a scenario needs at least one [[expect]], or it cannot fail");
        }
        file.finish();
        return scenario;
    }

    private static long instant(String text) {
        try {
            return OffsetDateTime.parse(text).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException("start must be a time such as \"2026-01-05T00:00:00Z\"");
        }
    }

    private static List<Level> levels(Section root) {
        List<Integer> places = root.references(
                "levels", "level", Stream.of(Level.values()).map(Words::of).toList());
        return places.isEmpty()
                ? List.of(Level.STEPPED)
                : places.stream()
                        .filter(place -> place != Section.UNRESOLVED)
                        .map(List.of(Level.values())::get)
                        .toList();
    }

    private Function<World, Signal> signal(Section signals, int sensor) {
        String key = config.sensors().get(sensor).name();
        Config.Source source = config.sources().get(sensor);
        if (signals.holdsTable(key)) {
            Section recorded = signals.child(key);
            Path path = file.folder().resolve(recorded.text("file"));
            String column = recorded.text("column", "");
            Signal played = recorded.attempt(
                    "file", () -> RecordedSignal.read(path, column, config, startMillis), time -> Double.NaN);
            return world -> played;
        }
        String name = signals.holdsNumber(key)
                ? Double.toString(signals.number(key))
                : signals.choice(key, World.signalNames(), source.simulate());
        if (name.isEmpty() && source.device() != Config.Source.NO_DEVICE) {
            signals.problem(
                    key,
                    "say under [signals] what sensor " + Words.quote(key)
                            + " sees, or give it 'simulate' in the configuration");
        }
        return world -> world.signal(name);
    }

    private Expectation expectation(Section section) {
        Subject.Kind kind = Stream.of(Subject.Kind.values())
                .filter(any -> section.has(Words.of(any)))
                .findFirst()
                .orElse(Subject.Kind.PIN);
        Subject subject = new Subject(kind, section.asText(Words.of(kind)));
        if (!Subject.all(config).contains(subject)) {
            section.problem(
                    Words.of(kind),
                    "give the pin, alarm or sensor that is watched: "
                            + Words.suggest(
                                    subject.toString(),
                                    Subject.all(config).stream()
                                            .map(Subject::toString)
                                            .toList()));
        }
        boolean becomes = !section.has("stays");
        boolean on = section.choice(becomes ? "becomes" : "stays", List.of(kind.word(false), kind.word(true)))
                .equals(kind.word(true));
        List<Long> between = between(section);
        return new Expectation(
                subject, becomes, on, between.get(0), between.get(1), becomes && section.flag("never_before", true));
    }

    private static boolean isOfStatus(Section section) {
        return section.has("reads") || section.has("shows");
    }

    private StatusExpectation statusExpectation(Section section) {
        boolean reads = section.has("reads");
        String kind = Stream.of(reads ? "forecast" : "pin", "alarm")
                .filter(section::has)
                .findFirst()
                .orElse("sensor");
        String name = section.asText(kind);
        if (!StatusExpectation.names(kind, config).contains(name)) {
            section.problem(kind, Words.unknown(kind, name, StatusExpectation.names(kind, config)));
        }
        List<Double> range = reads ? section.numbers("reads", List.of()) : List.of(0.0, 0.0);
        if (range.size() != 2 || !(range.get(0) <= range.get(1))) {
            section.problem("reads", "reads is the least and the greatest value, such as [6400, 6600]");
            range = List.of(0.0, 0.0);
        }
        String word = reads ? "" : section.choice("shows", StatusExpectation.words(kind));
        List<Long> between = between(section);
        return new StatusExpectation(kind, name, range.get(0), range.get(1), word, between.get(0), between.get(1));
    }

    /** By default the whole duration. */
    private List<Long> between(Section section) {
        List<Long> between = section.attempt(
                "between",
                () -> section.texts("between").stream()
                        .map(Durations::parseMillis)
                        .toList(),
                List.of());
        if (section.has("between")
                && (between.size() != 2 || between.get(0) > between.get(1) || between.get(1) > durationMillis)) {
            section.problem("between", "between is two times within the duration, such as [\"10m\", \"12m\"]");
        }
        return between.size() == 2 ? between : List.of(0L, durationMillis);
    }
}
