package limbic.tools.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import limbic.tools.table.DataFile;

/**
 * Rows that each speak of one tag, brought together. Each method closes the spool and the held columns that it is
 * given.
 */
final class TagRows {
    private TagRows() {}

    /** Gives each time one row with the value that each column holds, and more each period until an outage. */
    static Spool filled(Spool spool, List<HeldColumn> held, Spacing spacing, long periodMillis) throws IOException {
        Spool filled = new Spool(held.size());
        try (spool;
                Spool.Cursor source = spool.open()) {
            boolean more = source.advance();
            while (more) {
                long millis = (long) source.row[0];
                do {
                    more = source.advance();
                } while (more && (long) source.row[0] == millis);
                long untilMillis = more ? spacing.heldUntil(millis, (long) source.row[0]) : millis;
                for (long at = millis; at == millis || at + periodMillis / 2 <= untilMillis; at += periodMillis) {
                    filled.add(row(at, held));
                }
            }
        }
        HeldColumn.close(held);
        return filled;
    }

    private static double[] row(long epochMillis, List<HeldColumn> held) {
        return DoubleStream.concat(
                        DoubleStream.of((double) epochMillis),
                        held.stream().mapToDouble(column -> column.at(epochMillis)))
                .toArray();
    }

    /**
     * Gives all of the {@code terms} their values in the rows of the {@code leading} columns, and takes them out of the
     * rest.
     */
    static Spool aligned(Spool spool, List<HeldColumn> held, List<Integer> terms, List<Integer> leading, boolean totals)
            throws IOException {
        Spool aligned = new Spool(held.size());
        List<Rising> rising = new ArrayList<>();
        try (spool;
                Spool.Cursor source = spool.open()) {
            for (int column : totals ? terms : List.<Integer>of()) {
                rising.add(new Rising(spool.open(), column));
            }
            while (source.advance()) {
                double[] row = source.row;
                boolean leads = leading.stream().anyMatch(column -> row[column + 1] != DataFile.UNCHANGED);
                for (int t = 0; t < terms.size(); t++) {
                    double value = leads ? held.get(terms.get(t)).at((long) row[0]) : DataFile.UNCHANGED;
                    row[terms.get(t) + 1] = leads && totals ? rising.get(t).at(row[0], value) : value;
                }
                if (Arrays.stream(row).skip(1).anyMatch(value -> value != DataFile.UNCHANGED)) {
                    aligned.add(row);
                }
            }
            for (Rising total : rising) {
                total.close();
            }
        }
        HeldColumn.close(held);
        return aligned;
    }
}
