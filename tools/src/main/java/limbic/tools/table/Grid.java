package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.text.FileRows;
import limbic.tools.table.text.RowSource;

/**
 * The one table that is read from a file, unfolded.
 *
 * @param stack the tables that it was chosen from
 */
record Grid(RowSource rows, Table table, Layout layout, Optional<StackedTables> stack, List<String> notes) {
    static Grid of(FileRows text, ReadOptions options) throws IOException {
        Layout shape = Layouts.of(text, options);
        List<String> notes = new ArrayList<>(List.of(text.sheetNote(), shape.note()));
        Integer number = text.sheetNote().isEmpty() ? options.table() : null;
        RowSource rows = shape.fold().unfold(text);
        StackedTables stack = shape.isUnfolded() ? null : new StackedTables(rows, text.name());
        rows = stack == null ? rows : stack.choose(number, options.target(), notes);
        Table table = Table.of(rows.head(), text.separator(), text.name());
        if (number != null && (stack == null || stack.count() == 1)) {
            List<AdjacentTables.Span> spans = AdjacentTables.of(table, shape);
            if (number > spans.size()) {
                throw new InputException(text.name() + " has only " + Words.count(spans.size(), "table")
                        + ": choose a series with --target or --where");
            }
            rows = spans.get(number - 1).of(rows);
            table = Table.of(rows.head(), text.separator(), text.name());
        }
        return new Grid(rows, table, Layouts.of(table, shape), Optional.ofNullable(stack), notes);
    }

    /** From the first of the data. */
    void forEachRow(RowSource.Visitor visitor) throws IOException {
        rows.forEach(row -> row.line() < table.firstLine() || row.isBlank() || visitor.visit(row));
    }
}
