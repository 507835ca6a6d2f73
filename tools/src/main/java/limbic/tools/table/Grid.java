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
import org.jspecify.annotations.Nullable;

/**
 * The one table that is read from a file, in the shape of a row for each time.
 *
 * @param series the only columns that hold readings, or none if any may
 * @param sparse whether an empty cell says nothing, because its row is another column's
 * @param stack the tables that it was chosen from
 */
record Grid(
        RowSource rows,
        Layout layout,
        List<String> series,
        boolean sparse,
        Optional<StackedTables> stack,
        List<String> notes) {
    static Grid of(TextFile text, ReadOptions options, DoubleConsumer progress) throws IOException {
        Head head = Head.of(text);
        RowSource all = visitor -> read(text, head.separator(), progress, visitor);
        List<String> notes = new ArrayList<>();
        text.workbook().map(Workbook::note).filter(note -> !note.isEmpty()).ifPresent(notes::add);
        Integer number = text.workbook().filter(book -> book.sheets() > 1).isPresent() ? null : options.table();

        Optional<Nem12> nem12 = Nem12.of(all, head.rows(), text.name(), options.zone());
        if (nem12.isPresent()) {
            requireOneTable(number, text);
            notes.add("It is NEM12, with the channels " + Words.list(nem12.get().names()) + ".");
            return ofSeries(nem12.get(), nem12.get().names(), head.separator(), true, notes);
        }
        Optional<RowSource> days =
                DayColumns.of(all, head.rows()).or(() -> DayRows.of(all, head.rows(), options.target()));
        Optional<TimeAcross> across =
                days.isPresent() ? Optional.empty() : TimeAcross.of(all, head.rows(), text.name());
        if (across.isPresent()) {
            requireOneTable(number, text);
            return ofSeries(across.get(), across.get().names(), head.separator(), false, notes);
        }
        if (days.isPresent()) {
            requireOneTable(number, text);
            notes.add(
                    days.get() instanceof DayRows
                            ? "Each row is a day, with its times across the columns."
                            : "Each column is a day.");
            Layout layout = Layout.of(new Head(head.separator(), days.get().head()), text.name());
            return new Grid(days.get(), layout, List.of(layout.names().get(2)), false, Optional.empty(), notes);
        }
        StackedTables stack = new StackedTables(DatesOnce.of(all, head.rows()), text.name());
        RowSource rows = stack.choose(number, options.target(), notes);
        Layout layout = Layout.of(new Head(head.separator(), rows.head()), text.name());
        if (number != null && stack.count() == 1) {
            List<AdjacentTables.Span> spans = AdjacentTables.of(layout);
            if (number > spans.size()) {
                throw new InputException(text.name() + " has only " + Words.count(spans.size(), "table"));
            }
            rows = AdjacentTables.only(spans.get(number - 1), rows);
            layout = Layout.of(new Head(head.separator(), rows.head()), text.name());
        }
        return new Grid(rows, layout, List.of(), false, Optional.of(stack), notes);
    }

    private static void requireOneTable(@Nullable Integer number, TextFile text) {
        if (number != null && number > 1) {
            throw new InputException(text.name() + " has only 1 table: choose a series with --target or --where");
        }
    }

    private static Grid ofSeries(RowSource rows, List<String> names, char separator, boolean sparse, List<String> notes)
            throws IOException {
        Layout layout = Layout.ofSeries(separator, names, rows.head());
        return new Grid(
                rows, layout, layout.names().subList(1, layout.names().size()), sparse, Optional.empty(), notes);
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
