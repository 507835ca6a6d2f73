package limbic.tools.series;

import java.io.Closeable;
import java.io.IOException;
import limbic.tools.table.DataFile;

/** A running total between two of its readings. Its rise belongs to all of the time before the later one. */
final class Rising implements Closeable {
    private final Spool.Cursor cursor;
    private final int cell;
    private double lastMillis = Double.NaN;
    private double nextMillis = Double.NEGATIVE_INFINITY;
    private double next = Double.NaN;

    Rising(Spool.Cursor cursor, int column) {
        this.cursor = cursor;
        cell = column + 1;
    }

    /** From the reading that is {@code held} then. Before a fall or a gap it stays there. Times must not go back. */
    double at(double epochMillis, double held) throws IOException {
        while (nextMillis <= epochMillis) {
            if (!cursor.advance()) {
                nextMillis = Double.POSITIVE_INFINITY;
            } else if (cursor.row[cell] != DataFile.UNCHANGED) {
                lastMillis = nextMillis;
                nextMillis = cursor.row[0];
                next = cursor.row[cell];
            }
        }
        return next > held ? held + (next - held) * (epochMillis - lastMillis) / (nextMillis - lastMillis) : held;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
