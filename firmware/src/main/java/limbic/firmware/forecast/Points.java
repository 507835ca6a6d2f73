package limbic.firmware.forecast;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import limbic.firmware.text.Durations;

/**
 * Values by time, as their sender gave them.
 *
 * @param ends where a period says when it ends: that time, by its own
 */
public record Points(NavigableMap<Long, Double> values, Stamp stamp, Map<Long, Long> ends) {
    /** What a point's time means. */
    public enum Stamp {
        INSTANT,
        START,
        END
    }

    public Points(NavigableMap<Long, Double> values, Stamp stamp) {
        this(values, stamp, Map.of());
    }

    /** To draw lines between. A period's mean belongs to its middle, and the outermost hold to the outer edges. */
    public SortedMap<Long, Double> centred() {
        if (stamp == Stamp.INSTANT) {
            return values;
        }
        NavigableMap<Long, Double> inward = stamp == Stamp.START ? values : values.descendingMap();
        SortedMap<Long, Double> points = new TreeMap<>(Map.ofEntries(inward.firstEntry()));
        long length = 0;
        for (Map.Entry<Long, Double> edge : inward.entrySet()) {
            Long next = inward.higherKey(edge.getKey());
            length = next == null ? length : next - edge.getKey();
            points.put(edge.getKey() + length / 2, edge.getValue());
        }
        points.put(inward.lastKey() + length, inward.lastEntry().getValue());
        return points;
    }

    /** By each period's start, with NaN where none follows. The outermost is as long as its neighbour, or an hour. */
    SortedMap<Long, Double> flat() {
        NavigableMap<Long, Double> inward = stamp == Stamp.END ? values.descendingMap() : values;
        SortedMap<Long, Double> starts = new TreeMap<>();
        long length = stamp == Stamp.END ? -Durations.HOUR : Durations.HOUR;
        for (Map.Entry<Long, Double> edge : inward.entrySet()) {
            long time = edge.getKey();
            Long next = inward.higherKey(time);
            length = next == null ? length : next - time;
            length = isAHole(inward, time) ? time - requireNonNull(inward.lowerKey(time)) : length;
            long other = ends.getOrDefault(time, time + length);
            starts.put(Math.min(time, other), edge.getValue());
            starts.putIfAbsent(Math.max(time, other), Double.NaN);
        }
        return starts;
    }

    /** Whether periods are missing after one, in a list whose others are regular and no longer than an hour. */
    private static boolean isAHole(NavigableMap<Long, Double> inward, long time) {
        Long before = inward.lowerKey(time);
        Long next = inward.higherKey(time);
        if (before == null || next == null || Math.abs(time - before) > Durations.HOUR) {
            return false;
        }
        Long beyond = inward.higherKey(next);
        return Math.abs(next - time) > Math.abs(time - before) && (beyond == null || beyond - next == time - before);
    }
}
