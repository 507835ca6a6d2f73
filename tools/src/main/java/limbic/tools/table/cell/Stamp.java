package limbic.tools.table.cell;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written.
 *
 * @param first the day; or, if the stamp is {@code ambiguous}, whichever of day and month came first
 * @param clockMillis since midnight, or -1 for a date alone
 */
public record Stamp(
        int year,
        int first,
        int second,
        boolean ambiguous,
        long clockMillis,
        @Nullable ZoneOffset offset) {
    public Stamp at(long otherClockMillis) {
        return new Stamp(year, first, second, ambiguous, otherClockMillis, offset);
    }

    /** Null if there is no such date. */
    @Nullable
    public LocalDateTime local(boolean dayFirst) {
        boolean swapped = ambiguous && !dayFirst;
        int month = swapped ? first : second;
        int day = swapped ? second : first;
        if (month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
            return null;
        }
        return LocalDate.of(year, month, day).atStartOfDay().plus(Math.max(0, clockMillis), ChronoUnit.MILLIS);
    }
}
