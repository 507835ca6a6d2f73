package limbic.tools.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.text.Row;
import limbic.tools.table.text.RowSource;

/** Finds tables that stand beside each other, each with times of its own. */
final class AdjacentTables {
    /** The columns from one up to another. */
    record Span(int from, int until) {
        boolean holds(int column) {
            return column >= from && column < until;
        }

        RowSource of(RowSource source) {
            List<Integer> columns = IntStream.range(from, until).boxed().toList();
            return visitor -> source.forEach(row -> visitor.visit(new Row(row.line(), row.cells(columns))));
        }
    }

    private AdjacentTables() {}

    /** One, unless a column of dates comes again between columns of numbers, and is named like the first or a time. */
    static List<Span> of(Table table, Layout layout) {
        int width = table.names().size();
        if (layout.isUnfolded()) {
            return List.of(new Span(0, width));
        }
        int first = table.kinds().indexOf(Kind.DATE);
        int last = table.kinds().lastIndexOf(Kind.DATE);
        if (last > first
                && table.kinds().indexOf(Kind.NUMBER) < first
                && table.kinds().lastIndexOf(Kind.NUMBER) == last - 1
                && plain(table, last).equals(plain(table, first))) {
            return endingWithTheirDates(table);
        }
        List<Integer> starts = new ArrayList<>(List.of(0));
        boolean valued = false;
        for (int c = first + 1; c < width && first >= 0; c++) {
            if (valued && table.kind(c) == Kind.DATE && beginsATable(table, first, c)) {
                // Its labels stand before its dates, as in the first table.
                boolean labelled =
                        first > 0 && c >= 2 * first && plain(table, c - first).equals(plain(table, 0));
                starts.add(labelled ? c - first : c);
                valued = false;
            }
            valued |= table.kind(c) == Kind.NUMBER;
        }
        starts.add(width);
        return IntStream.range(0, starts.size() - 1)
                .mapToObj(t -> new Span(starts.get(t), starts.get(t + 1)))
                .toList();
    }

    private static List<Span> endingWithTheirDates(Table table) {
        List<Span> spans = new ArrayList<>();
        int from = 0;
        for (int c = 0; c < table.kinds().size(); c++) {
            if (table.kind(c) == Kind.DATE) {
                spans.add(new Span(from, c + 1));
                from = c + 1;
            }
        }
        return spans;
    }

    private static boolean beginsATable(Table table, int first, int column) {
        String name = table.name(column);
        boolean afterAGap =
                table.kind(column - 1) == Kind.EMPTY && table.name(column - 1).startsWith("column ");
        boolean anotherTime = TimeColumn.soundsLikeTime(name)
                && TimeColumn.soundsLikeTime(table.name(first))
                && !TimeColumn.soundsLikeAnEnd(name)
                && !TimeColumn.soundsLikeAStamp(name);
        return (afterAGap || anotherTime || plain(table, column).equals(plain(table, first)))
                && table.kinds().lastIndexOf(Kind.NUMBER) > column;
    }

    /** Without the number that makes a repeated name distinct. */
    private static String plain(Table table, int column) {
        return table.name(column).replaceAll("[^\\p{L}]", "");
    }
}
