package limbic.tools.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;

/** Finds how far apart a file's rows usually are. */
final class Spacing {
    private static final long[] ROUND_MILLIS = Stream.of(
                    "1ms 2ms 5ms 10ms 20ms 50ms 100ms 200ms 500ms",
                    "1s 2s 5s 10s 15s 30s 1m 2m 5m 10m 15m 30m",
                    "1h 2h 3h 6h 12h 1d 7d 30d")
            .flatMap(Pattern.compile(" ")::splitAsStream)
            .mapToLong(Durations::parseMillis)
            .toArray();
    private static final int MOST_DISTINCT = 10_000;

    private final Map<Long, Long> exact = new HashMap<>();
    private final long[] rounded = new long[ROUND_MILLIS.length];
    private long count;

    void add(long gapMillis) {
        count++;
        if (exact.size() < MOST_DISTINCT || exact.containsKey(gapMillis)) {
            exact.merge(gapMillis, 1L, Long::sum);
        }
        int nearest = 0;
        while (nearest + 1 < rounded.length
                && (double) gapMillis * gapMillis > (double) ROUND_MILLIS[nearest] * ROUND_MILLIS[nearest + 1]) {
            nearest++;
        }
        rounded[nearest]++;
    }

    /** The round length such that half of the time lies in gaps as long or longer. */
    long medianOverTimeMillis() {
        double rest = IntStream.range(0, rounded.length)
                .mapToDouble(i -> (double) rounded[i] * ROUND_MILLIS[i] / 2)
                .sum();
        int median = rounded.length - 1;
        for (;
                median > 0 && (rounded[median] == 0 || rest > (double) rounded[median] * ROUND_MILLIS[median]);
                median--) {
            rest -= (double) rounded[median] * ROUND_MILLIS[median];
        }
        return ROUND_MILLIS[median];
    }

    /**
     * The gap that two rows in three have. Failing that, the round length that covers the most time, of those that are
     * not rare.
     */
    long usualMillis() {
        for (Map.Entry<Long, Long> gap : exact.entrySet()) {
            if (3 * gap.getValue() >= 2 * count) {
                return gap.getKey();
            }
        }
        long commonest = Arrays.stream(rounded).max().orElse(0);
        return count == 0
                ? Durations.SECOND
                : IntStream.range(0, rounded.length)
                        .filter(i -> 3 * rounded[i] > commonest)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> (double) rounded[i] * ROUND_MILLIS[i]))
                        .map(i -> ROUND_MILLIS[i])
                        .orElseThrow();
    }
}
