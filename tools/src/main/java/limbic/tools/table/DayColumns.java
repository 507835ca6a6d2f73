package limbic.tools.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Unfolds a table with a column for each day, and a row for each time of day. */
record DayColumns(RowSource source, Row header, List<Integer> days) implements RowSource {
    static Optional<RowSource> of(RowSource source, List<Row> head) {
        List<Row> filled = head.stream().filter(row -> !row.isBlank()).limit(50).toList();
        for (int r = 0; r + 1 < filled.size(); r++) {
            Row header = filled.get(r);
            Row first = filled.get(r + 1);
            List<Integer> days = IntStream.range(1, header.width())
                    .filter(c -> DayRows.isADay(header.cell(c)))
                    .boxed()
                    .toList();
            if (days.size() >= 2
                    && Kind.of(first.cell(0)) == Kind.CLOCK
                    && days.stream().noneMatch(c -> Kind.of(first.cell(c)) == Kind.DATE)) {
                return Optional.of(new DayColumns(source, header, days));
            }
        }
        return Optional.empty();
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        if (visitor.visit(new Row(
                header.line(),
                List.of("date", header.cell(0).isEmpty() ? "time of day" : header.cell(0), DayRows.VALUE)))) {
            source.forEach(
                    row -> row.line() <= header.line() || Kind.of(row.cell(0)) != Kind.CLOCK || unfold(row, visitor));
        }
    }

    private boolean unfold(Row row, Visitor visitor) throws IOException {
        for (int day : days) {
            if (!visitor.visit(
                    new Row(row.line(), List.of(DayRows.iso(header.cell(day)), row.cell(0), row.cell(day))))) {
                return false;
            }
        }
        return true;
    }
}
