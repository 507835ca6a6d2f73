package limbic.tools.rig;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import limbic.firmware.config.Config;
import limbic.firmware.text.Durations;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;

/**
 * A scenario file. {@code signals} makes what each sensor sees.
 *
 * @param levels those that it is meant for
 */
public record Scenario(
        Path file,
        Path configFile,
        Config config,
        List<Level> levels,
        long seed,
        long startMillis,
        long durationMillis,
        List<Function<World, Signal>> signals,
        List<Action> actions,
        List<Expectation> expectations,
        List<StatusExpectation> statusExpectations) {

    static final long LONGEST_MILLIS = 3660 * Durations.DAY;

    /** The file's name without its ending. */
    public String name() {
        return String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "");
    }
}
