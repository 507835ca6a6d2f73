package limbic.tools.series;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives back to each reading of a total its own rise, where a counter held several in doubt and settled them as one.
 * That holds only if their rises add up to what was counted. A glitch's do not, so then all share alike.
 */
final class OwnRises {
    /** A doubt ends within a few changes. */
    private static final int MOST_READINGS = 64;

    private static final double ROUNDING = 1e-6;

    private final NavigableMap<Long, Double> totals = new TreeMap<>();

    /** By the time at which each interval begins, its rate as a multiple of the mean. */
    private final NavigableMap<Long, Double> factors = new TreeMap<>();

    /** Of a total that stands still, only the first and the last reading are kept. */
    void read(long epochMillis, double total) {
        if (totals.descendingMap().values().stream()
                        .limit(2)
                        .filter(last -> last == total)
                        .count()
                == 2) {
            totals.pollLastEntry();
        }
        totals.put(epochMillis, total);
        if (totals.size() > MOST_READINGS) {
            totals.pollFirstEntry();
        }
    }

    /** The total rose by {@code amount} between those times. One fall, as at a reset, gets what is left. */
    void settle(long fromMillis, long untilMillis, double amount) {
        factors.clear();
        List<Map.Entry<Long, Double>> readings =
                List.copyOf(totals.subMap(fromMillis, true, untilMillis, true).entrySet());
        if (readings.size() < 3 || readings.get(0).getKey() != fromMillis || amount == 0) {
            return;
        }
        double[] shares = IntStream.range(1, readings.size())
                .mapToDouble(
                        r -> (readings.get(r).getValue() - readings.get(r - 1).getValue()) / amount)
                .toArray();
        double left = 1 - DoubleStream.of(shares).filter(share -> share > 0).sum();
        long falls = DoubleStream.of(shares).filter(share -> share < 0).count();
        if (falls > 1 || left < -ROUNDING || (falls == 0 && left > ROUNDING)) {
            return;
        }
        double spanMillis = (double) (untilMillis - fromMillis);
        for (int r = 0; r < shares.length; r++) {
            long startMillis = readings.get(r).getKey();
            double share = shares[r] < 0 ? Math.max(0, left) : shares[r];
            factors.put(
                    startMillis,
                    share * spanMillis / (double) (readings.get(r + 1).getKey() - startMillis));
        }
    }

    double factorAt(long epochMillis) {
        Map.Entry<Long, Double> interval = factors.floorEntry(epochMillis);
        return interval == null ? 1 : interval.getValue();
    }

    long nextChange(long epochMillis) {
        return Objects.requireNonNullElse(factors.higherKey(epochMillis), Long.MAX_VALUE);
    }
}
