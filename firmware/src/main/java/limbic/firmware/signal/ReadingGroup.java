package limbic.firmware.signal;

import java.util.List;
import java.util.function.Function;

/**
 * All that one part publishes, the main reading first.
 *
 * @param kind a word that is the same for all parts with these readings
 * @param heading what they stand under on the page
 * @param ownerKind "alarm" or "sensor"
 * @param owner the part's name
 * @param unit of the sensor that it is about
 * @param summary puts the values of the readings, in their order, into words
 */
public record ReadingGroup(
        String kind,
        String heading,
        String ownerKind,
        String owner,
        String unit,
        List<Reading> readings,
        Function<double[], Summary> summary) {
    /** {@code shareOfLimit} is the main reading's, or NaN where it has no limit. */
    public record Summary(String detail, double shareOfLimit) {}
}
