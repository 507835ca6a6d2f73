package limbic.tools.series;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;

/** Rows that each speak of one tag, brought together. */
final class TagRows {
    private TagRows() {}

    /**
     * Gives each time one row with the value that each column holds, and more each period. It closes what it is given.
     */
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
}
