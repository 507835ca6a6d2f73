package limbic.tools.series;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.table.DataFile;

/**
 * Columns that are added to the first of those that are read, and columns that are taken from it. All are full names.
 */
public record ColumnSum(List<String> plus, List<String> minus) {
    public static final ColumnSum NONE = new ColumnSum(List.of(), List.of());

    /** What those columns are called, with the sum in the first. */
    List<String> names(List<String> columns) {
        String sum = columns.get(0)
                + plus.stream().map(" + "::concat).collect(Collectors.joining())
                + minus.stream().map(" - "::concat).collect(Collectors.joining());
        return Stream.concat(Stream.of(sum), columns.stream().skip(1)).toList();
    }

    /** Of the first column and the other terms, among those that are read. */
    List<Integer> places(int kept) {
        return IntStream.rangeClosed(0, terms().size())
                .mapToObj(term -> cellOf(term, kept) - 1)
                .toList();
    }

    /** They are read after the others. */
    List<String> terms() {
        return Stream.concat(plus.stream(), minus.stream()).toList();
    }

    /**
     * Keeps the first columns, with the sum in its place.
     *
     * @param holds whether a value lasts until its column's next
     */
    Spool applyTo(Spool spool, int kept, boolean holds) throws IOException {
        Spool summed = new Spool(kept);
        double[] terms = new double[1 + terms().size()];
        Arrays.fill(terms, Double.NaN);
        try (Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                boolean changed = false;
                for (int t = 0; t < terms.length; t++) {
                    double value = cursor.row[cellOf(t, kept)];
                    changed |= value != DataFile.UNCHANGED;
                    terms[t] = value != DataFile.UNCHANGED ? value : holds ? terms[t] : Double.NaN;
                }
                double[] row = Arrays.copyOf(cursor.row, kept + 1);
                row[1] = changed
                        ? IntStream.range(0, terms.length)
                                .mapToDouble(t -> sign(t) * terms[t])
                                .sum()
                        : DataFile.UNCHANGED;
                summed.add(row);
            }
        }
        return summed;
    }

    /** The first term is the first column, after the time. The others follow those that are kept. */
    private static int cellOf(int term, int kept) {
        return term == 0 ? 1 : kept + term;
    }

    int sign(int term) {
        return term > plus.size() ? -1 : 1;
    }
}
