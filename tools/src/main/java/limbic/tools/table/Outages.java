package limbic.tools.table;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;

/**
 * The times in which a logger of tags was down.
 *
 * @param ends by the start of each, in epoch milliseconds
 */
public record Outages(NavigableMap<Long, Long> ends) {
    static final Outages NONE = new Outages(Collections.emptyNavigableMap());

    /** How much of this time lies in them. */
    public long overlapMillis(long fromMillis, long untilMillis) {
        return ends
                .subMap(Objects.requireNonNullElse(ends.floorKey(fromMillis), fromMillis), untilMillis)
                .entrySet()
                .stream()
                .mapToLong(outage ->
                        Math.max(0, Math.min(outage.getValue(), untilMillis) - Math.max(outage.getKey(), fromMillis)))
                .sum();
    }

    public boolean cover(long epochMillis) {
        Map.Entry<Long, Long> last = ends.floorEntry(epochMillis);
        return last != null && epochMillis < last.getValue();
    }

    /** When one next begins or ends. */
    public long nextChange(long epochMillis) {
        Map.Entry<Long, Long> last = ends.floorEntry(epochMillis);
        return last != null && epochMillis < last.getValue()
                ? last.getValue()
                : Objects.requireNonNullElse(ends.higherKey(epochMillis), Long.MAX_VALUE);
    }

    /** Empty if there are none. */
    String note() {
        return ends.isEmpty()
                ? ""
                : "It has no row at all for " + Durations.format(overlapMillis(ends.firstKey(), Long.MAX_VALUE))
                        + ", which is taken as " + Words.count(ends.size(), "outage") + ", first at "
                        + Instant.ofEpochMilli(ends.firstKey()) + ".";
    }
}
