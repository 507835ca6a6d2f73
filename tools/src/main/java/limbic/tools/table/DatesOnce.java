package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gives each row its date, where only a day's first row has one, or a line of its own does. */
record DatesOnce(RowSource source, int column, boolean midnightEnds) implements RowSource {
    /** Unless most rows have a time of day and no date, it is the source itself. */
    static RowSource of(RowSource source, List<Row> head) {
        long undated = head.stream()
                .map(row -> row.cells().stream().limit(3).map(Kind::of).toList())
                .filter(kinds -> kinds.contains(Kind.CLOCK) && !kinds.contains(Kind.DATE))
                .count();
        return IntStream.range(0, 2 * undated > head.size() ? 2 : 0)
                .filter(c -> head.stream().anyMatch(row -> DayRows.isADay(row.cell(c))))
                .filter(c -> head.stream()
                                .filter(row -> row.cell(c).isEmpty() || Kind.of(row.cell(c)) == Kind.CLOCK)
                                .count()
                        >= undated)
                .<RowSource>mapToObj(c -> new DatesOnce(source, c, runsBackFromMidnight(head, c)))
                .findFirst()
                .orElse(source);
    }

    /** As in EDF's download, where 00:00 stands above 23:30 and so ends its day. */
    private static boolean runsBackFromMidnight(List<Row> head, int column) {
        long[] clocks = head.stream()
                .mapToLong(row -> Dates.clockMillis(row.cell(column)))
                .toArray();
        return IntStream.range(0, head.size() - 3)
                .anyMatch(r -> DayRows.isADay(head.get(r).cell(column))
                        && clocks[r + 1] == 0
                        && clocks[r + 2] > clocks[r + 3]
                        && clocks[r + 3] > 0);
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        String[] day = {""};
        source.forEach(row -> {
            String cell = row.cell(column);
            if (DayRows.isADay(cell)) {
                day[0] = cell;
                return row.width() == column + 1 || visitor.visit(row);
            }
            if (day[0].isEmpty() || row.width() <= column || !(cell.isEmpty() || Kind.of(cell) == Kind.CLOCK)) {
                return visitor.visit(row);
            }
            List<String> cells = new ArrayList<>(row.cells());
            cells.set(column, (day[0] + " " + (midnightEnds && Dates.clockMillis(cell) == 0 ? "24:00" : cell)).strip());
            return visitor.visit(new Row(row.line(), cells));
        });
    }
}
