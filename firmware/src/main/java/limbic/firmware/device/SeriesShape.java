package limbic.firmware.device;

import java.util.List;
import java.util.Optional;
import limbic.firmware.toml.Section;

/**
 * Where in JSON a signal known ahead is.
 *
 * @param path to the series
 * @param field to the value, within an entry or beside the times
 * @param time the key of its times, unless that is one of the usual ones
 */
public record SeriesShape(List<String> path, List<String> field, Optional<String> time) {
    public static SeriesShape read(Section known) {
        return new SeriesShape(
                known.jsonPath("path"),
                known.jsonPath("field"),
                Optional.of(known.text("time", "")).filter(key -> !key.isEmpty()));
    }
}
