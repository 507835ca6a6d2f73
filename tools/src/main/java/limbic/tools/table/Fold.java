package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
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
 * @param downward whether time runs down each column, so that the cells under a heading are taken column by column
 */
record Fold(
        List<String> names,
        Predicate<Row> heading,
        Function<Cell, IntStream> readings,
        Function<Cell, List<String>> parts,
        boolean downward) {
    /** A year of minutes. Past it, the order is kept only in parts. */
    private static final int MOST_WAITING_CELLS = 600_000;

    static final Fold NONE =
            new Fold(List.of(), row -> false, cell -> IntStream.of(0), cell -> cell.row.cells(), false);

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
            Unfolding unfolding = new Unfolding(this, visitor);
            if (names.isEmpty() || visitor.visit(new Row(0, names))) {
                source.forEach(unfolding::take);
                unfolding.release();
            }
        };
    }

    private static final class Unfolding {
        private final Fold fold;
        private final RowSource.Visitor visitor;
        private final List<Cell> waiting = new ArrayList<>();
        private Row heading = new Row(0, List.of());
        private int headings;
        private boolean wanted = true;

        Unfolding(Fold fold, RowSource.Visitor visitor) {
            this.fold = fold;
            this.visitor = visitor;
        }

        boolean take(Row row) throws IOException {
            if (fold.heading.test(row)) {
                heading = row;
                headings++;
            }
            fold.readings
                    .apply(new Cell(heading, headings, row, 0))
                    .forEach(column -> waiting.add(new Cell(heading, headings, row, column)));
            if (!fold.downward || heading.line() == row.line() || waiting.size() > MOST_WAITING_CELLS) {
                release();
            }
            return wanted;
        }

        void release() throws IOException {
            waiting.sort(Comparator.comparingInt(cell -> fold.downward ? cell.column : 0));
            for (Cell cell : waiting) {
                wanted = wanted && visitor.visit(new Row(cell.row.line(), fold.parts.apply(cell)));
            }
            waiting.clear();
        }
    }
}
