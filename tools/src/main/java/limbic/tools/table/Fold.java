package limbic.tools.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import limbic.tools.table.text.Row;
import limbic.tools.table.text.RowSource;

/**
 * How a table is unfolded whose headings hold a part of each reading's time or series.
 *
 * @param names of the unfolded table's columns, or none if it keeps those of the file
 * @param heading whether a row speaks for those under it, until the next that does
 * @param readings for a row's first cell, the columns that each give an unfolded row
 * @param parts the cells of that unfolded row
 */
record Fold(
        List<String> names,
        Predicate<Row> heading,
        Function<Cell, IntStream> readings,
        Function<Cell, List<String>> parts) {
    static final Fold NONE = new Fold(List.of(), row -> false, cell -> IntStream.of(0), cell -> cell.row.cells());

    /**
     * @param heading the last one up to its row
     * @param headings how many there have been
     */
    record Cell(Row heading, int headings, Row row, int column) {
        String text() {
            return row.cell(column);
        }

        String above() {
            return heading.cell(column);
        }

        boolean isUnderAHeading() {
            return headings > 0 && row.line() > heading.line();
        }
    }

    RowSource unfold(RowSource source) {
        return visitor -> {
            Row header = new Row(0, names);
            Cell[] last = {new Cell(header, 0, header, 0)};
            if (names.isEmpty() || visitor.visit(header)) {
                source.forEach(row -> {
                    boolean heads = heading.test(row);
                    last[0] = new Cell(heads ? row : last[0].heading, last[0].headings + (heads ? 1 : 0), row, 0);
                    return unfold(last[0], visitor);
                });
            }
        };
    }

    private boolean unfold(Cell first, RowSource.Visitor visitor) throws IOException {
        for (int column : readings.apply(first).toArray()) {
            Cell cell = new Cell(first.heading, first.headings, first.row, column);
            if (!visitor.visit(new Row(first.row.line(), parts.apply(cell)))) {
                return false;
            }
        }
        return true;
    }
}
