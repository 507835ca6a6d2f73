package limbic.firmware.link.mqtt;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import limbic.firmware.text.Durations;

/**
 * A forecast of power, continued to both sides. A time that it does not cover takes the same time of the nearest day
 * for which something was expected. For the publishing thread alone.
 */
final class ExtendedForecast {
    static final long QUARTER_MILLIS = 15 * Durations.MINUTE;

    /** Planners look two days ahead, and one of those may have 25 hours. */
    private static final long LOOK_AHEAD_MILLIS = 49 * Durations.HOUR;

    private static final int[] DAYS_NEAREST_FIRST = {0, -1, 1, -2, 2, -3, 3};

    private final ForecastView view;
    private final boolean solar;
    private final ZoneId zone;

    /**
     * What was expected of each recent quarter-hour while it lasted. A horizon under a day has nothing else to repeat.
     */
    private final NavigableMap<Long, DoubleSummaryStatistics> past = new TreeMap<>();

    private double fallbackWatts;

    ExtendedForecast(ForecastView view, boolean solar, ZoneId zone) {
        this.view = view;
        this.solar = solar;
        // Habits follow a change of the clocks, and the sun does not.
        this.zone = solar ? ZoneOffset.UTC : zone;
    }

    static long quarterOf(long epochMillis) {
        return Math.floorDiv(epochMillis, QUARTER_MILLIS) * QUARTER_MILLIS;
    }

    /** Takes in the present forecast. Returns false if that is unknown, and nothing else may be asked then. */
    boolean refresh() {
        if (!view.isKnown()) {
            return false;
        }
        long first = quarterOf(view.startMillis());
        long stepEnd = view.startMillis() + view.stepMillis();
        double watts = view.meanWatts(view.startMillis(), stepEnd);
        past.keySet().removeIf(quarter -> quarter < first - 2 * Durations.DAY || quarter >= stepEnd);
        quarters(first, stepEnd)
                .forEach(quarter -> past.computeIfAbsent(quarter, unseen -> new DoubleSummaryStatistics())
                        .accept(watts));
        // A mean would have the sun shine at night.
        fallbackWatts = solar
                ? 0
                : quarters(first - Durations.DAY, first + Durations.DAY)
                        .mapToDouble(this::expectedWatts)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(watts);
        return true;
    }

    /** A message stands until the step in progress ends, so the look-ahead counts from there. */
    long endMillis() {
        return Math.max(view.endMillis(), view.startMillis() + view.stepMillis() + LOOK_AHEAD_MILLIS);
    }

    /** Of the quarter-hour that starts then. */
    double watts(long quarter) {
        ZonedDateTime time = Instant.ofEpochMilli(quarter).atZone(zone);
        for (int days : DAYS_NEAREST_FIRST) {
            ZonedDateTime other = time.plusDays(days);
            double watts = expectedWatts(other.toInstant().toEpochMilli());
            // The day on which the clocks go forward lacks an hour.
            if (Double.isFinite(watts) && other.toLocalTime().equals(time.toLocalTime())) {
                return watts;
            }
        }
        return fallbackWatts;
    }

    static LongStream quarters(long firstMillis, long endMillis) {
        return LongStream.iterate(firstMillis, start -> start < endMillis, start -> start + QUARTER_MILLIS);
    }

    private double expectedWatts(long quarter) {
        double watts = view.meanWatts(quarter, quarter + QUARTER_MILLIS);
        DoubleSummaryStatistics earlier = past.get(quarter);
        return Double.isNaN(watts) && earlier != null ? earlier.getAverage() : watts;
    }
}
