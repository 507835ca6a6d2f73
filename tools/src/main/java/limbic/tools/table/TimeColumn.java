package limbic.tools.table;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.cell.HeaderZone;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.cell.Stamp;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where a row's time is.
 *
 * @param clock the column with the time of day, or -1 if the date's own cell has it
 * @param counted whether the cell is a number: a count since 1970, a spreadsheet's day, or digits such as 20240131
 * @param numbering what stands for the time of day, if no clock does
 */
record TimeColumn(
        Table table,
        int date,
        int clock,
        boolean counted,
        @Nullable Numbering numbering) {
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
    Optional<TimeColumn> end() {
        List<Integer> dates =
                table.columns(Kind.DATE).stream().filter(c -> c != date).toList();
        int endClock = table.columns(Kind.CLOCK).stream()
                .filter(c -> c != clock)
                .findFirst()
                .orElse(-1);
        return dates.stream()
                .filter(c -> soundsLikeAnEnd(table.name(c)) && (clock < 0 || endClock >= 0))
                // One that never changes is the end of the query.
                .filter(c -> table.cells(c).distinct().count() > 1)
                .findFirst()
                .map(c -> new TimeColumn(table, c, clock < 0 ? -1 : endClock, false, null));
    }

    /** Whether its name says that each time is the end of its row's period. A day's end is that day. */
    boolean isNamedAsAnEnd(Layout layout) {
        String name = table.name(clock < 0 ? date : clock);
        return (soundsLikeAnEnd(name) || layout.namesEnds(name))
                && table.sample().stream().map(this::read).anyMatch(stamp -> stamp != null && stamp.clockMillis() >= 0);
    }

    /** That which its name gives. */
    ZoneId zone(ZoneId otherwise) {
        return HeaderZone.of(table.name(date))
                .or(() -> clock < 0 ? Optional.empty() : HeaderZone.of(table.name(clock)))
                .orElse(otherwise);
    }

    /** As it is written. */
    String text(Row row) {
        return (row.cell(date) + " " + row.cell(numbering == null ? clock : numbering.column())).strip();
    }

    String describe(boolean dayFirst, ZoneId given) {
        Stamp first = read(table.sample().get(0));
        return "time from " + Words.quote(table.name(date))
                + (clock < 0 ? "" : " and " + Words.quote(table.name(clock)))
                + (numbering == null
                        ? ""
                        : " and " + Words.quote(table.name(numbering.column())) + ", whose " + numbering.first()
                                + " begins at midnight")
                + (first != null && first.ambiguous() ? dayFirst ? ", day first" : ", month first" : "")
                + (first != null && first.offset() == null
                        ? " in " + zone(given).getId().replaceFirst("^Z$", "UTC")
                        : "");
    }

    /** Null if the file has none. */
    static @Nullable TimeColumn find(Table table, @Nullable String given, String fileName) {
        if (given != null) {
            return given.equals("none") ? null : named(table, Names.find(given, table.names(), fileName), fileName);
        }
        List<Integer> dates = table.columns(Kind.DATE);
        if (!dates.isEmpty()) {
            return withClock(table, start(table, dates));
        }
        return table.columns(Kind.NUMBER).stream()
                .filter(c -> table.headed()
                        ? soundsLikeTime(table.name(c))
                        : c == 0 && table.kinds().size() > 1)
                .filter(c ->
                        holdsCounts(table, c, table.headed() && table.name(c).length() > 2))
                .findFirst()
                .map(c -> counted(table, c))
                .orElse(null);
    }

    private static TimeColumn named(Table table, int column, String fileName) {
        List<Integer> dates = table.columns(Kind.DATE);
        if (table.kind(column) == Kind.DATE) {
            return withClock(table, column);
        }
        if (table.kind(column) == Kind.CLOCK && !dates.isEmpty()) {
            return new TimeColumn(table, start(table, dates), column, false, null);
        }
        if (holdsCounts(table, column, true)) {
            return counted(table, column);
        }
        TimeColumn usual = find(table, null, fileName);
        if (usual != null && usual.uses(column)) {
            return usual;
        }
        throw new InputException(fileName + ", line " + table.firstLine() + ": "
                + Words.quote(table.sample().get(0).cell(column))
                + " is not a date: write it as 2024-01-31 18:00, or give --time none to take each row as" + " a step");
    }

    private static TimeColumn withClock(Table table, int date) {
        return hasTimeOfDay(table, date) ? new TimeColumn(table, date, -1, false, null) : ofDays(table, date, false);
    }

    private static TimeColumn counted(Table table, int date) {
        boolean days = table.cells(date)
                .map(TimeColumn::fromCount)
                .allMatch(stamp -> stamp == null || (stamp.clockMillis() <= 0 && stamp.offset() == null));
        return days ? ofDays(table, date, true) : new TimeColumn(table, date, -1, true, null);
    }

    private static TimeColumn ofDays(Table table, int date, boolean counted) {
        List<Integer> clocks = table.columns(Kind.CLOCK);
        return clocks.isEmpty()
                ? new TimeColumn(
                        table, date, -1, counted, Numbering.find(table, date).orElse(null))
                : new TimeColumn(table, date, start(table, clocks), counted, null);
    }

    /** The best is one that varies, tells the rows apart, is not called a stamp or an end, and is the earliest. */
    private static int start(Table table, List<Integer> candidates) {
        return Collections.min(
                candidates,
                Comparator.<Integer, Boolean>comparing(
                                c -> table.cells(c).distinct().count() == 1)
                        .thenComparing(c -> table.kind(c) == Kind.DATE
                                && !hasTimeOfDay(table, c)
                                && table.cells(c).distinct().count()
                                        < table.sample().size()
                                && !table.kinds().contains(Kind.CLOCK))
                        .thenComparing(c -> soundsLikeAStamp(table.name(c)))
                        .thenComparing(c -> END.matcher(table.name(c)).matches())
                        .thenComparing(c -> startsAfterAnother(table, c, candidates)));
    }

    /** An end column repeats the start column's next row. */
    private static boolean startsAfterAnother(Table table, int column, List<Integer> candidates) {
        List<Row> rows = table.sample();
        return rows.size() > 1
                && candidates.stream()
                        .anyMatch(other -> other != column
                                && rows.get(0).cell(column).equals(rows.get(1).cell(other))
                                && rows.get(0)
                                                .cell(column)
                                                .compareTo(rows.get(0).cell(other))
                                        > 0);
    }

    private static boolean hasTimeOfDay(Table table, int column) {
        return table.cells(column).map(Dates::parse).anyMatch(stamp -> stamp != null && stamp.clockMillis() > 0);
    }

    private static boolean holdsCounts(Table table, int column, boolean spreadsheetDays) {
        long fitting = table.cells(column)
                .filter(cell -> fromCount(cell) != null && (spreadsheetDays || cell.matches("\\d{8}.*")))
                .count();
        return fitting > 0.9 * table.sample().size();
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
