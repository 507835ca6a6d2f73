package limbic.tools.series;

import java.io.IOException;
import java.util.List;

/** Rows that each speak of one tag, brought together. */
final class TagRows {
    /** Rows within such a part of a period were written together. */
    private static final int MOMENTS_A_PERIOD = 100;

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
                long lastMillis;
                do {
                    lastMillis = (long) source.row[0];
                    more = source.advance();
                } while (more && (long) source.row[0] <= millis + periodMillis / MOMENTS_A_PERIOD);
                long untilMillis = more ? spacing.heldUntil(lastMillis, (long) source.row[0]) : millis;
                for (long at = millis; at == millis || at + periodMillis / 2 <= untilMillis; at += periodMillis) {
                    filled.add(at, valuesAt(Math.max(at, lastMillis), held));
                }
            }
        }
        HeldColumn.close(held);
        return filled;
    }

    private static double[] valuesAt(long epochMillis, List<HeldColumn> held) {
        return held.stream().mapToDouble(column -> column.at(epochMillis)).toArray();
    }
}
