package limbic.firmware.config;

import java.nio.file.Path;
import limbic.firmware.state.SaveSchedule;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.firmware.toml.TomlFile;

/**
 * The {@code [state]} table.
 *
 * @param checkpointMillis 0 leaves it to the size of the state
 * @param recordBytes the most that the history may take, or 0 for none
 */
public record StateSpec(Path folder, long checkpointMillis, long recordBytes) {
    /** Over 90 days of 16 sensors. */
    private static final int USUAL_MEGABYTES = 50;

    /** How often a state of this size is saved. */
    public long periodMillis(long bytes) {
        return checkpointMillis > 0 ? checkpointMillis : SaveSchedule.usualMillis(bytes);
    }

    static StateSpec read(Section state, TomlFile file) {
        boolean packaged = Path.of(file.name()).toAbsolutePath().normalize().equals(Path.of("/etc/limbic/limbic.toml"));
        String service = System.getenv().getOrDefault("STATE_DIRECTORY", packaged ? "/var/lib/limbic" : null);
        Path usual =
                service != null ? Path.of(service) : Path.of(file.name().replaceFirst("(?i)(\\.toml)?$", ".state"));
        return new StateSpec(
                state.path("folder").orElse(usual), state.millis("checkpoint_period", 10, Durations.WEEK, 0), (long)
                        (1e6 * state.number("record_megabytes", 0, 10_000, USUAL_MEGABYTES)));
    }
}
