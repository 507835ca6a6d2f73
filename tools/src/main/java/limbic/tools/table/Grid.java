package limbic.tools.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/**
 * The one table that is read from a file, unfolded.
 *
 * @param stack the tables that it was chosen from
 */
record Grid(RowSource rows, Table table, Layout layout, Optional<StackedTables> stack, List<String> notes) {
    static Grid of(TextFile text, ReadOptions options, DoubleConsumer progress) throws IOException {
        Head head = Head.of(text);
        RowSource all = visitor -> read(text, head.separator(), progress, visitor);
        Layout shape = Layouts.of(all, head.rows(), text.name(), options);
        List<String> notes =
                new ArrayList<>(List.of(text.workbook().map(Workbook::note).orElse(""), shape.note()));
        Integer number = text.workbook().filter(book -> book.sheets() > 1).isPresent() ? null : options.table();

        RowSource rows = shape.fold().unfold(all);
        StackedTables stack = shape.isUnfolded() ? null : new StackedTables(rows, text.name());
        rows = stack == null ? rows : stack.choose(number, options.target(), notes);
        Table table = Table.of(new Head(head.separator(), rows.head()), text.name());
        if (number != null && (stack == null || stack.count() == 1)) {
            List<AdjacentTables.Span> spans = AdjacentTables.of(table, shape);
            if (number > spans.size()) {
                throw new InputException(text.name() + " has only " + Words.count(spans.size(), "table")
                        + ": choose a series with --target or --where");
            }
            rows = spans.get(number - 1).of(rows);
            table = Table.of(new Head(head.separator(), rows.head()), text.name());
        }
        return new Grid(rows, table, Layouts.of(table, shape), Optional.ofNullable(stack), notes);
    }

    /** From the first of the data. */
    void forEachRow(RowSource.Visitor visitor) throws IOException {
        rows.forEach(row -> row.line() < table.firstLine() || row.isBlank() || visitor.visit(row));
    }

    private static void read(TextFile text, char separator, DoubleConsumer progress, RowSource.Visitor visitor)
            throws IOException {
        try (Rows rows = new Rows(text.open(), separator, text.name())) {
            for (Row row = rows.next(); row != null && visitor.visit(row); row = rows.next()) {
                if (row.line() % 20_000 == 0) {
                    progress.accept(text.shareRead());
                }
            }
        } catch (UncheckedIOException e) {
            throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
        }
    }
}
