package limbic.tools.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;

/** How far apart rows usually are, and so how long each one's value holds. */
public final class Spacing {
    private static final long[] ROUND_MILLIS = Stream.of(
                    "1ms 2ms 5ms 10ms 20ms 50ms 100ms 200ms 500ms",
                    "1s 2s 5s 10s 15s 30s 1m 2m 5m 10m 15m 30m",
                    "1h 2h 3h 6h 12h 1d 7d 30d")
            .flatMap(Pattern.compile(" ")::splitAsStream)
            .mapToLong(Durations::parseMillis)
            .toArray();
    private static final int MOST_DISTINCT = 10_000;

    private static final int LEAST_GAPS = 20;
    private static final int LEAST_PAUSES = 10;
    private static final int LEAST_RUN = 6;
    private static final int MOST_DROPPED_ROWS = 3;

    /** A longer gap between quick rows is a night or an outage. */
    private static final long LONGEST_PAUSE_MILLIS = 6 * Durations.HOUR;

    private final Map<Long, Long> exact = new HashMap<>();
    private final long[] rounded = new long[ROUND_MILLIS.length];

    /** By round length, a gap that came several times running. */
    private final long[] beats = new long[ROUND_MILLIS.length];

    private final boolean neverLapses;
    private long count;
    private long lastMillis = Long.MIN_VALUE;
    private long lastGapMillis;
    private int run;
    private long hourlyUntilMillis = Long.MIN_VALUE;
    private long longestHeldMillis;
    private long aloneMillis;
    private long holdMillis;

    /** A value {@code neverLapses} in a file that says itself when a sensor has no reading. */
    Spacing(boolean neverLapses) {
        this.neverLapses = neverLapses;
    }

    /** Times must not go back. */
    void add(long epochMillis) {
        long gapMillis = lastMillis == Long.MIN_VALUE ? 0 : epochMillis - lastMillis;
        lastMillis = epochMillis;
        if (gapMillis == 0) {
            return;
        }
        count++;
        if (exact.size() < MOST_DISTINCT || exact.containsKey(gapMillis)) {
            exact.merge(gapMillis, 1L, Long::sum);
        }
        int nearest = nearestRound(gapMillis);
        rounded[nearest]++;
        run = Math.abs(gapMillis - lastGapMillis) <= lastGapMillis / 8 ? run + 1 : 1;
        lastGapMillis = gapMillis;
        if (run >= LEAST_RUN) {
            beats[nearest] = gapMillis;
            hourlyUntilMillis = gapMillis == Durations.HOUR ? epochMillis : hourlyUntilMillis;
        }
    }

    private static int nearestRound(long millis) {
        int nearest = 0;
        while (nearest + 1 < ROUND_MILLIS.length
                && (double) millis * millis > (double) ROUND_MILLIS[nearest] * ROUND_MILLIS[nearest + 1]) {
            nearest++;
        }
        return nearest;
    }

    /** After the last row. A few rows show no beat, and are taken to mark each change. */
    void finish() {
        aloneMillis = usualMillis();
        holdMillis = findHoldMillis();
        longestHeldMillis = count < LEAST_GAPS ? Long.MAX_VALUE : Math.max(holdMillis, aloneMillis * 7 / 4);
    }

    /** A row's value holds until the next row, or before an outage for as long as rows usually do. */
    long heldUntil(long rowMillis, long nextMillis) {
        long gapMillis = nextMillis == Long.MAX_VALUE ? Long.MAX_VALUE : nextMillis - rowMillis;
        if (gapMillis <= longestHeldMillis) {
            return nextMillis;
        }
        long beatMillis = beats[nearestRound(gapMillis)];
        return Math.abs(gapMillis - beatMillis) <= beatMillis / 8 ? nextMillis : rowMillis + aloneMillis;
    }

    boolean keepsABeat() {
        return count >= LEAST_GAPS && holdMillis == 0;
    }

    boolean isOutage(long rowMillis, long nextMillis) {
        return nextMillis - heldUntil(rowMillis, nextMillis) > MOST_DROPPED_ROWS * aloneMillis;
    }

    /** The end of the last stretch of hourly rows, which is all that Home Assistant keeps after ten days. */
    public OptionalLong hourlyUntilMillis() {
        return hourlyUntilMillis == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(hourlyUntilMillis);
    }

    /** The round time nearest to that one which makes at most about ten of a row. */
    long samplingMillis(long quickestMillis, long spanMillis) {
        return count == 0
                ? Durations.SECOND
                : ROUND_MILLIS[nearestRound(Math.max(quickestMillis, spanMillis / (10 * count)))];
    }

    private long[] sortedGaps() {
        return exact.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
    }

    /** The longest gap over which a value holds, if the rows were stored on change, and else 0. */
    long holdMillis() {
        return holdMillis;
    }

    /** They were if they keep no beat, or often pause. A logger that only drops rows keeps its beat. */
    private long findHoldMillis() {
        if (neverLapses || count < LEAST_GAPS) {
            return neverLapses ? Long.MAX_VALUE : 0;
        }
        long[] gaps = sortedGaps();
        long beat = quantile(gaps, 0.5);
        double[] shares = IntStream.rangeClosed(1, 3)
                .mapToDouble(n -> share(gap -> Math.abs(gap - n * beat) <= beat / 3, gap -> 1))
                .toArray();
        boolean keepsABeat = shares[0] + (shares[1] < 0.8 * shares[0] ? shares[1] + shares[2] : 0) >= 2.0 / 3;
        LongPredicate isPause = gap -> gap > 4 * beat && gap < LONGEST_PAUSE_MILLIS;
        boolean pauses = share(isPause, gap -> 1) * (double) count >= LEAST_PAUSES
                && share(isPause, gap -> gap < LONGEST_PAUSE_MILLIS ? (double) gap : 0) >= 1.0 / 3;
        return keepsABeat && !pauses ? 0 : Math.max(3 * quantile(gaps, 0.95), pauses ? LONGEST_PAUSE_MILLIS : 0);
    }

    private long quantile(long[] sortedGaps, double share) {
        double rest = share
                * (double) exact.values().stream().mapToLong(Long::longValue).sum();
        int place = 0;
        for (; rest > (double) exact.getOrDefault(sortedGaps[place], 0L); place++) {
            rest -= (double) exact.getOrDefault(sortedGaps[place], 0L);
        }
        return sortedGaps[place];
    }

    private double share(LongPredicate chosen, LongToDoubleFunction weight) {
        double part = 0;
        double all = 0;
        for (Map.Entry<Long, Long> gap : exact.entrySet()) {
            double amount = weight.applyAsDouble(gap.getKey()) * (double) gap.getValue();
            part += chosen.test(gap.getKey()) ? amount : 0;
            all += amount;
        }
        return part / all;
    }

    /** The round length nearest to the median gap. */
    public long medianMillis() {
        return count == 0 ? 0 : ROUND_MILLIS[nearestRound(quantile(sortedGaps(), 0.5))];
    }

    /** The round length such that half of the time lies in gaps as long or longer. */
    public long medianOverTimeMillis() {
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
    public long usualMillis() {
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
