package limbic.tools.table;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Where a row's time is.
 *
 * @param clock the column with the time of day, or -1 if the date's own cell has it
 * @param counted whether the cell is a number: a count since 1970, a spreadsheet's day, or digits such as 20240131
 * @param numbering what stands for the time of day, if no clock does
 */
record TimeColumn(
        int date, int clock, boolean counted, @Nullable Numbering numbering) {
    private static final Pattern TIME =
            Pattern.compile("(?iu).*(time|date|datum|zeit|tijd|fecha|hora|heure|czas|aika|epoch|unix|last_changed"
                    + "|last_updated).*|ts?|tid|data|dato|day|tag|start|from|von|van|created(_at)?");
    private static final Pattern END =
            Pattern.compile("(?iu)(.*[^\\p{L}])?(end\\p{L}*|eind\\p{L}*|to|till?|until|bis|tot|fin|stop"
                    + "|slut)([^\\p{L}].*)?|.*(?-i:\\p{Ll}(End|To))(?-i:\\p{Lu}.*)?");
    private static final Pattern STAMP =
            Pattern.compile("(?i).*(updat|creat|revis|modif|chang|receiv|max|(?<![\\d ])min).*");
    private static final Pattern DIGITS =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:(\\d\\d)(\\d\\d)(\\d\\d)?)?");
    private static final int SPREADSHEET_DAY_OF_1970 = 25_569;

    static boolean soundsLikeTime(String name) {
        return TIME.matcher(name).matches();
    }

    static boolean soundsLikeAnEnd(String name) {
        return END.matcher(name).matches();
    }

    /** Of when a row was written, or when an extreme was reached. */
    static boolean soundsLikeAStamp(String name) {
        return STAMP.matcher(name).matches();
    }

    boolean uses(int column) {
        return column == date || (clock >= 0 && column == clock) || (numbering != null && numbering.uses(column));
    }

    /** Where a row's period ends, if that has columns of its own. */
    Optional<TimeColumn> end(Layout layout) {
        List<Integer> dates =
                columns(layout, Kind.DATE).stream().filter(c -> c != date).toList();
        int endClock = columns(layout, Kind.CLOCK).stream()
                .filter(c -> c != clock)
                .findFirst()
                .orElse(-1);
        return dates.stream()
                .filter(c -> soundsLikeAnEnd(layout.names().get(c)) && (clock < 0 || endClock >= 0))
                // One that never changes is the end of the query.
                .filter(c -> layout.sample().stream()
                                .map(row -> row.cell(c))
                                .distinct()
                                .count()
                        > 1)
                .findFirst()
                .map(c -> new TimeColumn(c, clock < 0 ? -1 : endClock, false, null));
    }

    /** Null if the file has none. */
    static @Nullable TimeColumn find(Layout layout, @Nullable String given, String fileName) {
        if (given != null) {
            return given.equals("none") ? null : named(layout, Names.find(given, layout.names(), fileName), fileName);
        }
        List<Integer> dates = columns(layout, Kind.DATE);
        if (!dates.isEmpty()) {
            return withClock(layout, start(layout, dates));
        }
        return columns(layout, Kind.NUMBER).stream()
                .filter(c -> layout.headed()
                        ? soundsLikeTime(layout.names().get(c))
                        : c == 0 && layout.kinds().size() > 1)
                .filter(c -> holdsCounts(
                        layout, c, layout.headed() && layout.names().get(c).length() > 2))
                .findFirst()
                .map(c -> counted(layout, c))
                .orElse(null);
    }

    private static TimeColumn named(Layout layout, int column, String fileName) {
        List<Integer> dates = columns(layout, Kind.DATE);
        if (layout.kind(column) == Kind.DATE) {
            return withClock(layout, column);
        }
        if (layout.kind(column) == Kind.CLOCK && !dates.isEmpty()) {
            return new TimeColumn(start(layout, dates), column, false, null);
        }
        if (holdsCounts(layout, column, true)) {
            return counted(layout, column);
        }
        TimeColumn usual = find(layout, null, fileName);
        if (usual != null && usual.uses(column)) {
            return usual;
        }
        throw new InputException(fileName + ", line " + layout.firstLine() + ": "
                + Words.quote(layout.sample().get(0).cell(column))
                + " is not a date: write it as 2024-01-31 18:00, or give --time none to take each row as" + " a step");
    }

    private static TimeColumn withClock(Layout layout, int date) {
        return hasTimeOfDay(layout, date) ? new TimeColumn(date, -1, false, null) : ofDays(layout, date, false);
    }

    private static TimeColumn counted(Layout layout, int date) {
        boolean days = layout.sample().stream()
                .map(row -> fromCount(row.cell(date)))
                .allMatch(stamp -> stamp == null || (stamp.clockMillis() <= 0 && stamp.offset() == null));
        return days ? ofDays(layout, date, true) : new TimeColumn(date, -1, true, null);
    }

    private static TimeColumn ofDays(Layout layout, int date, boolean counted) {
        List<Integer> clocks = columns(layout, Kind.CLOCK);
        return clocks.isEmpty()
                ? new TimeColumn(date, -1, counted, Numbering.find(layout, date).orElse(null))
                : new TimeColumn(date, start(layout, clocks), counted, null);
    }

    private static List<Integer> columns(Layout layout, Kind kind) {
        return IntStream.range(0, layout.kinds().size())
                .filter(c -> layout.kind(c) == kind)
                .boxed()
                .toList();
    }

    /** The best is one that varies, tells the rows apart, is not called a stamp or an end, and is the earliest. */
    private static int start(Layout layout, List<Integer> candidates) {
        Row first = layout.sample().get(0);
        return Collections.min(
                candidates,
                Comparator.<Integer, Boolean>comparing(c -> layout.sample().stream()
                                .allMatch(row -> row.cell(c).equals(first.cell(c))))
                        .thenComparing(c -> layout.kind(c) == Kind.DATE
                                && !hasTimeOfDay(layout, c)
                                && repeats(layout, c)
                                && !layout.kinds().contains(Kind.CLOCK))
                        .thenComparing(c -> soundsLikeAStamp(layout.names().get(c)))
                        .thenComparing(c -> END.matcher(layout.names().get(c)).matches())
                        .thenComparing(c -> startsAfterAnother(layout, c, candidates)));
    }

    private static boolean repeats(Layout layout, int column) {
        return layout.sample().stream().map(row -> row.cell(column)).distinct().count()
                < layout.sample().size();
    }

    /** An end column repeats the start column's next row. */
    private static boolean startsAfterAnother(Layout layout, int column, List<Integer> candidates) {
        List<Row> rows = layout.sample();
        return rows.size() > 1
                && candidates.stream()
                        .anyMatch(other -> other != column
                                && rows.get(0).cell(column).equals(rows.get(1).cell(other))
                                && rows.get(0)
                                                .cell(column)
                                                .compareTo(rows.get(0).cell(other))
                                        > 0);
    }

    private static boolean hasTimeOfDay(Layout layout, int column) {
        return layout.sample().stream()
                .map(row -> Dates.parse(row.cell(column)))
                .anyMatch(stamp -> stamp != null && stamp.clockMillis() > 0);
    }

    private static boolean holdsCounts(Layout layout, int column, boolean spreadsheetDays) {
        long fitting = layout.sample().stream()
                .map(row -> row.cell(column))
                .filter(cell -> fromCount(cell) != null && (spreadsheetDays || cell.matches("\\d{8}.*")))
                .count();
        return fitting > 0.9 * layout.sample().size();
    }

    /** Null if the row has no time. */
    @Nullable
    Stamp read(Row row) {
        Stamp stamp = counted ? fromCount(row.cell(date)) : Dates.parse(row.cell(date));
        if (stamp == null || (clock < 0 && numbering == null)) {
            return stamp;
        }
        long clockMillis = numbering != null ? numbering.elapsedMillis(row) : Dates.clockMillis(row.cell(clock));
        return clockMillis < 0 ? null : stamp.at(clockMillis);
    }

    private static @Nullable Stamp fromCount(String cell) {
        Matcher digits = DIGITS.matcher(cell);
        if (digits.matches()) {
            return Dates.parse(cell.substring(0, 8) + "T" + (cell.length() > 8 ? cell.substring(8) : "0000"));
        }
        double count = Numbers.parse(cell.replace(',', '.'), false);
        if (count >= 30_000 && count < 70_000) {
            return fromMillis(Math.round((count - SPREADSHEET_DAY_OF_1970) * 86_400) * 1000, null);
        }
        // Seconds, milliseconds, microseconds or nanoseconds, between 1980 and 2100.
        for (double perMilli = 1e-3; perMilli <= 1e7; perMilli *= 1000) {
            if (count / perMilli >= 3.2e11 && count / perMilli < 4.1e12) {
                return fromMillis(Math.round(count / perMilli), ZoneOffset.UTC);
            }
        }
        return null;
    }

    private static Stamp fromMillis(long millis, @Nullable ZoneOffset offset) {
        LocalDate day = LocalDate.ofEpochDay(millis / Durations.DAY);
        return new Stamp(
                day.getYear(), day.getDayOfMonth(), day.getMonthValue(), false, millis % Durations.DAY, offset);
    }
}
