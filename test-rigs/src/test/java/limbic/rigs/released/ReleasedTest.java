package limbic.rigs.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import limbic.rigs.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files in {@code released} list what each release added for users to rely on. Lines are only ever added, at the
 * end of the newest.
 */
class ReleasedTest {
    private static final Path RELEASES = Project.ROOT.resolve("test-rigs/src/test/resources/released");

    private static final Surface PRESENT = new Surface();

    @BeforeAll
    static void gather(@TempDir Path folder) throws Exception {
        JavaSurface.addTo(PRESENT);
        new ConfigSurface(PRESENT, folder).probeAll();
        new ScenarioSurface(PRESENT, folder).probeAll();
        CommandSurface commands = new CommandSurface(PRESENT, folder);
        commands.addFlags();
        commands.addResults();
        commands.addWhatARunningBoardSays();
    }

    /** Every line, oldest first. */
    private static List<Surface> releases() throws IOException {
        List<Surface> releases = new ArrayList<>();
        try (Stream<Path> files = Files.list(RELEASES)) {
            Comparator<Path> byVersion = Comparator.comparing(file ->
                    Runtime.Version.parse("1." + file.getFileName().toString().replace(".txt", ".1")));
            for (Path file : files.sorted(byVersion).toList()) {
                releases.addAll(Surface.read(file));
            }
        }
        return releases;
    }

    @Test
    void nothingThatWasReleasedHasGone() throws IOException {
        assertThat(releases()).isNotEmpty();
        assertThat(releases().stream().flatMap(line -> line.without(PRESENT).items.stream()))
                .as("released, and gone")
                .isEmpty();
    }

    @Test
    void whatIsNewIsListedToo() throws IOException {
        Surface unlisted = releases().stream().reduce(PRESENT, Surface::without);
        assertThat(unlisted.toString())
                .as("add these lines at the end of the newest file in " + RELEASES)
                .isEmpty();
    }

    @Test
    void noReleasedTypeGainsAnAbstractMethod() throws IOException {
        List<Surface> lines = releases();
        assertThat(PRESENT.items)
                .filteredOn(item -> item.name().startsWith(JavaSurface.ABSTRACT))
                .filteredOn(item -> lines.stream()
                        .filter(line -> line.items.iterator().next().heading().equals(item.heading()))
                        .limit(1)
                        .anyMatch(first -> !first.items.contains(item)))
                .as("users' own classes implement these types, so a new method needs a default")
                .isEmpty();
    }
}
