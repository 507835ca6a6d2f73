package limbic.tools.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.rig.JunitXml;
import limbic.tools.rig.Level;
import limbic.tools.rig.Scenario;
import limbic.tools.rig.ScenarioReader;
import limbic.tools.rig.Trial;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rig", description = "Runs bench scenarios against a configuration.")
final class RigCommand extends BaseCommand {
    @Parameters(
            paramLabel = "SCENARIO_OR_FOLDER",
            arity = "1..*",
            description = "Of a folder's .toml files, those meant for the level are run.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--level", paramLabel = "LEVEL", description = "stepped (the default), serial or kernel.")
    Level level = Level.STEPPED;

    @Option(
            names = "--port",
            paramLabel = "PATH",
            description = "For the serial level: the port with a board behind it. Default: a pty, through socat.")
    @Nullable
    String port;

    @Option(names = "--junit", paramLabel = "F.xml", description = "Write the results as JUnit XML.")
    @Nullable
    Path junitFile;

    private final List<Trial> trials = new ArrayList<>();

    @Override
    void run() throws IOException {
        if (port != null && level != Level.SERIAL) {
            throw new InputException("--port goes with --level serial");
        }
        List<Scenario> scenarios = scenarios();
        for (Scenario scenario : scenarios) {
            Trial trial = Trial.run(scenario, level, port);
            trials.add(trial);
            out().printf(
                            Locale.ROOT,
                            "%s  %s (%.1f s)%n",
                            trial.passed() ? "pass" : "FAIL",
                            Words.printable(scenario.name()),
                            trial.seconds());
            out().print(trial.passed() ? "" : trial.explanation().indent(6));
        }
        if (junitFile != null) {
            try (Writer xml = Outputs.open(
                    junitFile, scenarios.stream().map(Scenario::file).toArray(Path[]::new))) {
                JunitXml.write(trials, xml);
            }
        }
        long passed = trials.stream().filter(Trial::passed).count();
        out().printf("%d passed, %d failed%n", passed, trials.size() - passed);
    }

    private List<Scenario> scenarios() throws IOException {
        List<Scenario> scenarios = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                scenarios.add(ScenarioReader.read(path));
                continue;
            }
            try (Stream<Path> files = Files.list(path)) {
                files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".toml"))
                        .sorted()
                        .map(ScenarioReader::read)
                        .filter(scenario -> scenario.levels().contains(level))
                        .forEach(scenarios::add);
            }
        }
        if (scenarios.isEmpty()) {
            throw new InputException("no scenario there lists " + Words.quote(Words.of(level)) + " in its levels");
        }
        return scenarios;
    }

    @Override
    int exitCode() {
        return trials.stream().allMatch(Trial::passed) ? 0 : Limbic.FAILED;
    }
}
