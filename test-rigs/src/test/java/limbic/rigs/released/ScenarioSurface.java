package limbic.rigs.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.rigs.Project;
import limbic.rigs.Result;

/** The keys and words of scenario files, which {@code rig} names when it is given a wrong one. */
final class ScenarioSurface {
    private static final Pattern CHOICES = Pattern.compile("'zzzzzzzz'.*choose from (.*)");

    private final Surface surface;
    private final Path file;

    ScenarioSurface(Surface surface, Path folder) {
        this.surface = surface;
        file = folder.resolve("scenario.toml");
    }

    void probeAll() throws IOException {
        probe("scenario", "zzzzzzzz = 1");
        for (String action : probe("scenario event do =", "event = [{ at = '1s', do = 'zzzzzzzz' }]")) {
            probe("scenario event " + action, "event = [{ at = '1s', do = '" + action + "', zzzzzzzz = 1 }]");
        }
        for (String subject : List.of(
                "pin = 17, stays = 'low'", "alarm = 'a_high', becomes = 'raised'", "sensor = 'a', stays = 'ok'")) {
            probe("scenario expect", "expect = [{ " + subject + ", zzzzzzzz = 1 }]");
        }
    }

    private List<String> probe(String heading, String line) throws IOException {
        Path config = Project.ROOT.resolve("test-rigs/scenarios/configs/converters.toml");
        Result refused =
                Result.of("rig", Files.writeString(file, "config = '" + config + "'\nduration = '2s'\n" + line));
        Matcher found = CHOICES.matcher(refused.err() + refused.out());
        List<String> choices = found.find() ? List.of(found.group(1).split(", ")) : List.of();
        surface.add(heading, choices);
        return choices;
    }
}
