package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.table.Layout.Timing;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.text.FileRows;
import limbic.tools.table.text.Row;

/** The kinds of table that are known, and how each is told from its first rows. */
final class Layouts {
    static final String VALUE = "value";
    static final String SERIES = "series";
    static final String UNIT = "unit";

    private static final Layout PLAIN = Layout.named("", "", Timing.SHARED, "", "");
    private static final Layout HOME_ASSISTANT = Layout.named("entity_id", "state", Timing.ON_CHANGE, "", "");

    /** Its marker is WinCC's, for the start and the stop of its runtime. */
    private static final Layout HISTORIAN = Layout.named(
            "(tag|var|variable|point|item|signal)([ _]?(name|id|path))?",
            "(var|tag)?[ _]?value",
            Timing.APART,
            "",
            "\\$RT_\\w+\\$");

    private static final Layout ENEDIS_OR_EDF =
            Layout.named("", "", Timing.SHARED, "horodate|date et heure de rel.{1,2}ve.*", "");

    private static final Layout GREEN_BUTTON = Layout.named("tag", VALUE, Timing.STARTS, "", "");

    private static final int MOST_TITLE_ROWS = 50;
    private static final int LEAST_TIMES_ACROSS = 3;

    private Layouts() {}

    /** By the shape of the first rows. */
    static Layout of(FileRows file, ReadOptions options) throws IOException {
        if (file.isGreenButton()) {
            return GREEN_BUTTON;
        }
        List<Row> head = file.head();
        List<Row> top = head.stream()
                .filter(row -> !row.isBlank())
                .limit(MOST_TITLE_ROWS)
                .toList();
        if (Nem12.begins(top)) {
            return new Nem12(file, file.name(), options.zone()).layout();
        }
        return underSomeRow(top, (header, next) -> dayToAColumn(header, next.get(0), head))
                .or(() -> underSomeRow(top, (header, next) -> dayToARow(header, next, options)))
                .or(() -> seriesToARow(head))
                .or(() -> datesOnce(head))
                .orElse(PLAIN);
    }

    /** By the names of the columns, unless the shape has told which of them holds the values. */
    static Layout of(Table table, Layout byShape) {
        return Stream.of(HOME_ASSISTANT, HISTORIAN, ENEDIS_OR_EDF)
                .filter(layout -> byShape.value().isEmpty() && layout.fits(table))
                .findFirst()
                .orElse(byShape);
    }

    /** Tries each row as the header, with two that follow it, since a row of units may come between. */
    private static Optional<Layout> underSomeRow(List<Row> top, BiFunction<Row, List<Row>, Optional<Layout>> layout) {
        return IntStream.range(1, top.size())
                .mapToObj(r -> layout.apply(top.get(r - 1), top.subList(r, Math.min(top.size(), r + 2))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Layout> dayToAColumn(Row header, Row first, List<Row> head) {
        int[] days = daysIn(header).toArray();
        boolean numbered = days.length >= 2
                && Numbering.namesPeriods(header.cell(0))
                && DaySlots.areNumbered(head.stream()
                        .filter(row -> row.line() > header.line())
                        .map(row -> row.cell(0))
                        .toList());
        Predicate<Row> isSlot = row -> numbered ? DaySlots.number(row.cell(0)) >= 0 : row.kind(0) == Kind.CLOCK;
        if (days.length < 2 || !isSlot.test(first) || IntStream.of(days).anyMatch(c -> first.kind(c) == Kind.DATE)) {
            return Optional.empty();
        }
        Fold fold = new Fold(
                List.of(
                        "date",
                        numbered ? "hour" : header.cell(0).isEmpty() ? "time of day" : header.cell(0),
                        VALUE,
                        "part"),
                row -> !isSlot.test(row) && Dates.isADay(row.cell(days[0])),
                // An empty cell may be an hour that the day does not have.
                cell -> isSlot.test(cell.row())
                        ? daysIn(cell.heading())
                                .filter(c -> !numbered || !cell.row().cell(c).isEmpty())
                        : IntStream.empty(),
                cell -> List.of(
                        Dates.iso(cell.above()),
                        numbered
                                ? Integer.toString(DaySlots.number(cell.row().cell(0)))
                                : cell.row().cell(0),
                        cell.text(),
                        "table " + cell.headings()),
                true);
        return Optional.of(Layout.folded(fold, "", VALUE, Timing.SHARED, "Each column is a day."));
    }

    private static IntStream daysIn(Row header) {
        return IntStream.range(1, header.width()).filter(c -> Dates.isADay(header.cell(c)));
    }

    /** Empty too if the target is one of the columns, since the table is then meant as it stands. */
    private static Optional<Layout> dayToARow(Row header, List<Row> next, ReadOptions options) {
        DaySlots slots = DaySlots.of(header, next.get(next.size() - 1), options.stampsEnds());
        int target = options.target() == null || VALUE.equals(options.target())
                ? -1
                : header.cells().indexOf(options.target());
        return next.stream()
                .filter(row -> !slots.isEmpty() && row.kind(target) != Kind.NUMBER)
                .flatMapToInt(row -> slots.others(header)
                        .filter(c -> Dates.isADay(row.cell(c)))
                        .limit(1))
                .filter(date -> !Dates.isADay(header.cell(date)))
                .mapToObj(date -> dayToARow(header, slots, date))
                .findFirst();
    }

    /** The last two columns tell series apart: the words beside the times, and which of the stacked tables it is. */
    private static Layout dayToARow(Row header, DaySlots slots, int date) {
        List<Integer> labels =
                slots.others(header).filter(c -> c != date).boxed().toList();
        Fold fold = new Fold(
                join(
                        List.of(header.cell(date), slots.name(), VALUE),
                        header.cells(labels),
                        List.of("quantity", "part")),
                row -> row.cells().equals(header.cells()),
                cell -> {
                    if (!cell.isUnderAHeading() || cell.row().isBlank()) {
                        return IntStream.empty();
                    }
                    // A row that is no day's, such as a total, is reported once.
                    return Dates.isADay(cell.row().cell(date)) ? slots.filledIn(cell.row()) : IntStream.of(-1);
                },
                cell -> join(
                        List.of(Dates.iso(cell.row().cell(date)), slots.time(cell), cell.text()),
                        cell.row().cells(labels),
                        List.of(slots.quantity(cell), "table " + cell.headings())),
                false);
        Timing timing = slots.starts() ? Timing.STARTS : Timing.SHARED;
        return Layout.folded(fold, "", VALUE, timing, "Each row is a day, with its times across the columns.");
    }

    private static List<String> join(List<String> first, List<String> second, List<String> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }

    /** As in Home Assistant's energy download: the first row with figures has dates alone, after its labels' names. */
    private static Optional<Layout> seriesToARow(List<Row> head) {
        Row header = head.stream()
                .filter(row ->
                        row.columns(Kind.DATE).size() + row.columns(Kind.NUMBER).size() >= LEAST_TIMES_ACROSS)
                .findFirst()
                .orElse(new Row(0, List.of()));
        List<Integer> times = header.columns(Kind.DATE);
        List<Row> under =
                head.stream().filter(row -> row.line() > header.line()).toList();
        Predicate<Row> isSeries = row -> times.stream().anyMatch(c -> row.kind(c) == Kind.NUMBER);
        if (under.stream().noneMatch(isSeries)
                || !header.columns(Kind.NUMBER).isEmpty()
                || 2 * times.size() < header.width()
                || under.stream().anyMatch(row -> row.kind(times.get(0)) == Kind.DATE)) {
            return Optional.empty();
        }
        int unit = IntStream.range(0, times.get(0))
                .filter(c -> Labels.namesAUnit(header.cell(c)))
                .findFirst()
                .orElse(-1);
        Map<Long, String> names = new HashMap<>();
        Fold fold = new Fold(
                List.of("time", VALUE, SERIES, UNIT),
                row -> row.line() == header.line(),
                cell -> times.stream()
                        .limit(cell.isUnderAHeading() && isSeries.test(cell.row()) ? times.size() : 0)
                        .mapToInt(c -> c),
                cell -> List.of(
                        cell.above(),
                        cell.text(),
                        names.computeIfAbsent(
                                cell.row().line(), line -> name(cell.row(), times.get(0), names.values())),
                        cell.row().cell(unit)),
                false);
        return Optional.of(Layout.folded(fold, SERIES, VALUE, Timing.SHARED, ""));
    }

    /** By its first label, and where that comes again by all of them. */
    private static String name(Row series, int labels, Collection<String> taken) {
        List<String> own = series.cells().stream()
                .limit(labels)
                .filter(cell -> !cell.isEmpty())
                .toList();
        String name = own.isEmpty() || taken.contains(own.get(0)) ? String.join(" ", own) : own.get(0);
        return Table.distinct(name, taken.size() + 1, taken);
    }

    /** Most rows have a time of day and no date: only a day's first row has one, or a line of its own does. */
    private static Optional<Layout> datesOnce(List<Row> head) {
        long undated = head.stream()
                .map(row -> List.of(row.kind(0), row.kind(1), row.kind(2)))
                .filter(kinds -> kinds.contains(Kind.CLOCK) && !kinds.contains(Kind.DATE))
                .count();
        return IntStream.range(0, 2 * undated > head.size() ? 2 : 0)
                .filter(c -> head.stream().anyMatch(row -> Dates.isADay(row.cell(c))))
                .filter(c -> head.stream().filter(row -> lacksADay(row, c)).count() >= undated)
                .mapToObj(c -> datesOnce(c, runsBackFromMidnight(head, c)))
                .findFirst();
    }

    private static Layout datesOnce(int date, boolean midnightEnds) {
        Fold fold = new Fold(
                List.of(),
                row -> Dates.isADay(row.cell(date)),
                cell -> IntStream.of(date)
                        .filter(c -> cell.row().line() != cell.heading().line()
                                || cell.row().width() > date + 1),
                cell -> {
                    List<String> cells = new ArrayList<>(cell.row().cells());
                    if (cell.isUnderAHeading() && cell.row().width() > date && lacksADay(cell.row(), date)) {
                        boolean ends = midnightEnds && Dates.clockMillis(cell.text()) == 0;
                        cells.set(date, (cell.above() + " " + (ends ? "24:00" : cell.text())).strip());
                    }
                    return cells;
                },
                false);
        return Layout.folded(fold, "", "", Timing.SHARED, "");
    }

    private static boolean lacksADay(Row row, int date) {
        return row.kind(date) == Kind.EMPTY || row.kind(date) == Kind.CLOCK;
    }

    /** As in EDF's download, where 00:00 stands above 23:30 and so ends its day. */
    private static boolean runsBackFromMidnight(List<Row> head, int column) {
        long[] clocks = head.stream()
                .mapToLong(row -> Dates.clockMillis(row.cell(column)))
                .toArray();
        return IntStream.range(0, head.size() - 3)
                .anyMatch(r -> Dates.isADay(head.get(r).cell(column))
                        && clocks[r + 1] == 0
                        && clocks[r + 2] > clocks[r + 3]
                        && clocks[r + 3] > 0);
    }
}
