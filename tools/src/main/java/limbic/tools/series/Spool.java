package limbic.tools.series;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import limbic.tools.table.DataFile;
import limbic.tools.table.text.Scratch;

/**
 * Rows of numbers in a temporary file: the time, then the values. It is written once, then read any number of times.
 */
final class Spool implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int NUMBERS_SORTED_AT_ONCE = 500_000;

    private final Path file;
    private final int width;
    private final DataOutputStream out;
    private long rows;

    Spool(int values) throws IOException {
        file = Scratch.file();
        width = values + 1;
        out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES));
    }

    void add(double[] row) throws IOException {
        for (double number : row) {
            out.writeDouble(number);
        }
        rows++;
    }

    void add(long epochMillis, double... values) throws IOException {
        out.writeDouble((double) epochMillis);
        add(values);
    }

    long rows() {
        return rows;
    }

    Cursor open() throws IOException {
        out.flush();
        return new Cursor(0, rows, BUFFER_BYTES);
    }

    /** A merge sort by time that keeps the order of repeats. This spool is closed. */
    Spool sorted() throws IOException {
        int runRows = NUMBERS_SORTED_AT_ONCE / (width + 2);
        try (Spool runs = new Spool(width - 1);
                Cursor source = open()) {
            for (long start = 0; start < rows; start += runRows) {
                List<double[]> run = new ArrayList<>();
                while (run.size() < runRows && source.advance()) {
                    run.add(source.row.clone());
                }
                run.sort(Comparator.comparingDouble(row -> row[0]));
                for (double[] row : run) {
                    runs.add(row);
                }
            }
            return runs.merged(runRows);
        } finally {
            close();
        }
    }

    /** Makes one row of sorted rows that have the same time and speak of different columns. This spool is closed. */
    Spool joined() throws IOException {
        Spool joined = new Spool(width - 1);
        try (Cursor source = open()) {
            double[] row = null;
            while (source.advance()) {
                if (row != null && fits(row, source.row)) {
                    for (int c = 1; c < width; c++) {
                        row[c] = row[c] == DataFile.UNCHANGED ? source.row[c] : row[c];
                    }
                } else {
                    if (row != null) {
                        joined.add(row);
                    }
                    row = source.row.clone();
                }
            }
            if (row != null) {
                joined.add(row);
            }
        } finally {
            close();
        }
        return joined;
    }

    private boolean fits(double[] row, double[] next) {
        return row[0] == next[0]
                && IntStream.range(1, width)
                        .allMatch(c -> row[c] == DataFile.UNCHANGED || next[c] == DataFile.UNCHANGED);
    }

    private Spool merged(int runRows) throws IOException {
        out.flush();
        PriorityQueue<Cursor> heads = new PriorityQueue<>(
                Comparator.<Cursor>comparingDouble(run -> run.row[0]).thenComparingLong(run -> run.next));
        for (long start = 0; start < rows; start += runRows) {
            Cursor run = new Cursor(start, Math.min(rows, start + runRows), BUFFER_BYTES / 8);
            run.advance();
            heads.add(run);
        }
        Spool merged = new Spool(width - 1);
        for (Cursor run = heads.poll(); run != null; run = heads.poll()) {
            merged.add(run.row);
            if (run.advance()) {
                heads.add(run);
            } else {
                run.close();
            }
        }
        return merged;
    }

    @Override
    public void close() throws IOException {
        out.close();
        Files.deleteIfExists(file);
    }

    /** Reads rows in order into one array. */
    final class Cursor implements Closeable {
        final double[] row = new double[width];

        private final DataInputStream in;
        private final long end;
        private long next;

        private Cursor(long start, long end, int bufferBytes) throws IOException {
            FileChannel channel = FileChannel.open(file).position(start * width * Double.BYTES);
            in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel), bufferBytes));
            next = start;
            this.end = end;
        }

        boolean advance() throws IOException {
            if (next == end) {
                return false;
            }
            for (int i = 0; i < width; i++) {
                row[i] = in.readDouble();
            }
            next++;
            return true;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
