package limbic.tools.table;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import limbic.firmware.text.Durations;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.cell.LocalTimes;
import limbic.tools.table.cell.Stamp;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/** Gives the rows of one series their instants, in the file's order. */
final class RowTimes {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2149;

    private final TimeColumn time;
    private final @Nullable TimeColumn end;
    private final boolean spanInACell;
    private final ZoneId zone;
    private final boolean dayFirst;
    private final LocalTimes localTimes;
    private final Optional<LateHours> lateHours;

    /** Where periods are numbered: by a date as it is written, how long they make its day. */
    private final Map<String, Long> dayMillis = new HashMap<>();

    /** Whether most days are written with the hour that only one in a year has. */
    private final boolean padded;

    RowTimes(DataFile file, TimeColumn time, boolean dayFirst) throws IOException {
        this.time = time;
        this.dayFirst = dayFirst;
        zone = time.zone(file.options.zone());
        localTimes = new LocalTimes(zone, file.stampsEnds());

        lateHours = LateHours.of(time);
        end = time.end().orElse(null);
        spanInACell =
                !Dates.span(time.table().sample().get(0).cell(time.date())).isEmpty();
        Numbering numbering = time.numbering();
        if (numbering != null) {
            file.forEachRow(row -> {
                if (time.read(row) != null) {
                    dayMillis.merge(
                            row.cell(time.date()), numbering.elapsedMillis(row) + numbering.slotMillis(), Math::max);
                }
                return true;
            });
        }
        padded = dayMillis.size() > 2
                && dayMillis.values().stream()
                                .filter(millis -> millis > Durations.DAY)
                                .count()
                        > dayMillis.size() / 2;
    }

    /** Empty if it has no time. */
    OptionalLong epochMillis(Row row) {
        Stamp stamp = time.read(row);
        LocalDateTime local = local(stamp);
        if (stamp == null || local == null) {
            return OptionalLong.empty();
        }
        if (time.numbering() == null) {
            boolean late = lateHours.isPresent() && lateHours.get().isLate(row);
            return OptionalLong.of(localTimes.epochMillis(late ? local.plusDays(1) : local, stamp.offset()));
        }
        // Periods are counted through a clock change if that day has 23 or 25 hours of them, and else go by the clock.
        LocalDate day = local.minus(Duration.ofMillis(stamp.clockMillis())).toLocalDate();
        long midnight = day.atStartOfDay(zone).toInstant().toEpochMilli();
        long counted = dayMillis.getOrDefault(row.cell(time.date()), Durations.DAY);
        long length = day.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli() - midnight;
        if (counted == length || padded) {
            return stamp.clockMillis() < length
                    ? OptionalLong.of(midnight + stamp.clockMillis())
                    : OptionalLong.empty();
        }
        return OptionalLong.of(localTimes.epochMillis(
                day.atStartOfDay().plus(Duration.ofMillis(Numbering.clockMillis(stamp.clockMillis(), counted))), null));
    }

    private @Nullable LocalDateTime local(@Nullable Stamp stamp) {
        return stamp == null || stamp.year() < FIRST_YEAR || stamp.year() > LAST_YEAR ? null : stamp.local(dayFirst);
    }

    /** How long its period is by the clock, or 0 if the file does not say. */
    long spanMillis(Row row) {
        if (end == null && !spanInACell) {
            return 0;
        }
        List<Stamp> span = end == null ? Dates.span(row.cell(time.date())) : List.of();
        LocalDateTime from = local(time.read(row));
        LocalDateTime until = local(end != null ? end.read(row) : span.isEmpty() ? null : span.get(1));
        return from == null || until == null ? 0 : Duration.between(from, until).toMillis();
    }
}
