package limbic.tools.series;

import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.table.Scan;

/** The times at which a column has different values, but for the hour that repeats when the clocks go back. */
final class Disagreements {
    private static final int MOST_KEPT = 200;
    private static final Set<Month> AUTUMNS =
            Set.of(Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER, Month.MARCH, Month.APRIL);

    /** The first of them. */
    final List<Long> times = new ArrayList<>();

    long repeats;

    private final String column;
    private long count;
    private double sizes;
    private long atAClockChange;
    private long lastChangeMillis = Long.MIN_VALUE / 2;
    private long millis = Long.MIN_VALUE;
    private double least;
    private double most;
    private int readings;

    Disagreements(String column) {
        this.column = column;
    }

    /** In time order. */
    void add(long epochMillis, double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (epochMillis != millis) {
            end();
            millis = epochMillis;
            least = value;
            most = value;
        }
        repeats += readings++ > 0 ? 1 : 0;
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    /** Also after the last. */
    void end() {
        if (most > least && readings == 2 && mayBeAClockChange()) {
            atAClockChange++;
        } else if (most > least && readings > 1) {
            count++;
            sizes += most - least;
            if (times.size() < MOST_KEPT) {
                times.add(millis);
            }
        }
        readings = 0;
    }

    /** One hour in the night to a Sunday, in either half of the world, in local times that were taken as UTC. */
    private boolean mayBeAClockChange() {
        LocalDateTime night = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis + Durations.HOUR), ZoneOffset.UTC);
        if (night.getDayOfWeek() != DayOfWeek.SUNDAY || night.getHour() > 5 || !AUTUMNS.contains(night.getMonth())) {
            return false;
        }
        lastChangeMillis = millis - lastChangeMillis > Durations.DAY ? millis : lastChangeMillis;
        return millis - lastChangeMillis <= Durations.HOUR;
    }

    Optional<String> note(Summary summary, boolean zoned) {
        if (count == 0) {
            return Optional.of(
                            zoned
                                    ? "Its times do not follow the change of the clocks, so it may not be in this zone."
                                    : "An hour repeats, as when the clocks go back:"
                                            + " give --zone if these are local times.")
                    .filter(note -> atAClockChange > 0);
        }
        return Optional.of(
                "Warning: " + Words.quote(column) + " has different values at " + Words.count(count, "repeated time")
                        + ", the first " + Instant.ofEpochMilli(times.get(0)) + ". They differ by "
                        + Words.number(sizes / (double) count)
                        + " on average, where its mean is " + Words.number(summary.mean())
                        + ". No column tells them apart, so they are averaged.");
    }

    /** Refuses a file in which something tells the rows of one time apart. Otherwise it may have a note. */
    static Optional<String> settle(Scan scan, ZoneId zone, Spool spool, List<String> read, List<Summary> found)
            throws IOException {
        List<Disagreements> all = read.stream().map(Disagreements::new).toList();
        try (Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                for (int c = 0; c < all.size(); c++) {
                    all.get(c).add((long) cursor.row[0], cursor.row[c + 1]);
                }
            }
        }
        all.forEach(Disagreements::end);
        int worst = IntStream.range(0, all.size())
                .filter(c -> !all.get(c).times.isEmpty())
                .findFirst()
                .orElse(0);
        if (!all.get(worst).times.isEmpty()) {
            scan.refuseMixedSeries(worst, all.get(worst).times, all.get(worst).repeats);
        }
        return all.get(worst).note(found.get(worst), !zone.getRules().isFixedOffset());
    }
}
