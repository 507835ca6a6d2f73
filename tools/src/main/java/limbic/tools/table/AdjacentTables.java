package limbic.tools.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds tables that stand beside each other, each with times of its own. */
final class AdjacentTables {
    /** The columns from one up to another. */
    record Span(int from, int until) {
        boolean holds(int column) {
            return column >= from && column < until;
        }
    }

    private AdjacentTables() {}

    /** One, unless a column of dates comes again between columns of numbers, and is named like the first or a time. */
    static List<Span> of(Layout layout) {
        int width = layout.names().size();
        int first = layout.kinds().indexOf(Kind.DATE);
        int last = layout.kinds().lastIndexOf(Kind.DATE);
        if (last > first
                && layout.kinds().indexOf(Kind.NUMBER) < first
                && layout.kinds().lastIndexOf(Kind.NUMBER) == last - 1
                && plain(layout, last).equals(plain(layout, first))) {
            return endingWithTheirDates(layout);
        }
        List<Integer> starts = new ArrayList<>(List.of(0));
        boolean valued = false;
        for (int c = first + 1; c < width && first >= 0; c++) {
            if (valued && layout.kind(c) == Kind.DATE && beginsATable(layout, first, c)) {
                // Its labels stand before its dates, as in the first table.
                boolean labelled =
                        first > 0 && c >= 2 * first && plain(layout, c - first).equals(plain(layout, 0));
                starts.add(labelled ? c - first : c);
                valued = false;
            }
            valued |= layout.kind(c) == Kind.NUMBER;
        }
        starts.add(width);
        return IntStream.range(0, starts.size() - 1)
                .mapToObj(t -> new Span(starts.get(t), starts.get(t + 1)))
                .toList();
    }

    private static List<Span> endingWithTheirDates(Layout layout) {
        List<Span> spans = new ArrayList<>();
        int from = 0;
        for (int c = 0; c < layout.kinds().size(); c++) {
            if (layout.kind(c) == Kind.DATE) {
                spans.add(new Span(from, c + 1));
                from = c + 1;
            }
        }
        return spans;
    }

    private static boolean beginsATable(Layout layout, int first, int column) {
        String name = layout.names().get(column);
        boolean afterAGap = layout.kind(column - 1) == Kind.EMPTY
                && layout.names().get(column - 1).startsWith("column ");
        boolean anotherTime = TimeColumn.soundsLikeTime(name)
                && TimeColumn.soundsLikeTime(layout.names().get(first))
                && !TimeColumn.soundsLikeAnEnd(name)
                && !TimeColumn.soundsLikeAStamp(name);
        return (afterAGap || anotherTime || plain(layout, column).equals(plain(layout, first)))
                && layout.kinds().lastIndexOf(Kind.NUMBER) > column;
    }

    /** Without the number that makes a repeated name distinct. */
    private static String plain(Layout layout, int column) {
        return layout.names().get(column).replaceAll("[^\\p{L}]", "");
    }

    static RowSource only(Span span, RowSource source) {
        return visitor -> source.forEach(row -> visitor.visit(new Row(
                row.line(),
                IntStream.range(span.from, span.until).mapToObj(row::cell).toList())));
    }
}
