package limbic.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import limbic.tools.series.Recording;

/** Rows of numbers, thinned to a bounded number of points by merging neighbours. What is not finite is missing. */
final class Buckets {
    /** Enough to zoom into, and few enough for a small heap and a phone. */
    static final int MOST_POINTS = 20_000;

    private static final class Bucket {
        final double position;
        final double[] sums;
        final int[] counts;
        final double[] peaks;
        final double[] peakPositions;
        long rows;

        Bucket(double position, int columns) {
            this.position = position;
            sums = new double[columns];
            counts = new int[columns];
            peaks = new double[columns];
            peakPositions = new double[columns];
            Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
            Arrays.fill(peakPositions, position);
        }
    }

    private final int columns;
    private final long width;
    private final Optional<Recording> recording;
    private final List<Bucket> buckets = new ArrayList<>();
    private Bucket open;
    private double position;

    /** Each bucket takes {@code width} rows. */
    Buckets(int columns, long width) {
        this(columns, width, Optional.empty());
    }

    /** For a recording's rows, at their epoch seconds. No line crosses an outage that could be seen. */
    Buckets(int columns, Recording recording) {
        this(columns, width(recording.rows(), MOST_POINTS), Optional.of(recording));
    }

    private Buckets(int columns, long width, Optional<Recording> recording) {
        this.columns = columns;
        this.width = width;
        this.recording = recording;
        open = new Bucket(0, columns);
    }

    /** The fewest rows to a bucket that leave at most {@code points} buckets. */
    static long width(long rows, long points) {
        return Math.max(1, (rows + points - 1) / points);
    }

    /** Starts a row. A bucket lies where its first row does. */
    void row(double next) {
        if (!buckets.isEmpty() && recording.isPresent() && showsAnOutage(recording.get(), next)) {
            begin((position + next) / 2);
        }
        if (open.rows % width == 0) {
            begin(next);
        }
        open.rows++;
        position = next;
    }

    private boolean showsAnOutage(Recording rows, double next) {
        return 1000 * (next - position) * MOST_POINTS > (double) (rows.lastMillis() - rows.firstMillis())
                && rows.isOutage(Math.round(1000 * position), Math.round(1000 * next));
    }

    private void begin(double at) {
        open = new Bucket(at, columns);
        buckets.add(open);
    }

    void put(int column, double value) {
        if (Double.isFinite(value)) {
            open.sums[column] += value;
            open.counts[column]++;
            if (value > open.peaks[column]) {
                open.peaks[column] = value;
                open.peakPositions[column] = position;
            }
        }
    }

    long width() {
        return width;
    }

    double[] positions() {
        return each(bucket -> bucket.position);
    }

    double[] means(int column) {
        return each(bucket -> bucket.sums[column] / bucket.counts[column]);
    }

    double[] peaks(int column) {
        return each(bucket -> bucket.peaks[column]);
    }

    /** Where each of those peaks was. */
    double[] peakPositions(int column) {
        return each(bucket -> bucket.peakPositions[column]);
    }

    private double[] each(ToDoubleFunction<Bucket> figure) {
        return buckets.stream().mapToDouble(figure).toArray();
    }
}
