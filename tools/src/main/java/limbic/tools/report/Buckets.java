package limbic.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.plot.Plot;

/** Rows of numbers, thinned to a bounded number of points by merging neighbours. What is not finite is missing. */
final class Buckets {
    /** Enough to zoom into, and few enough for a small heap and a phone. */
    static final int MOST_POINTS = 20_000;

    private final long width;
    private final double[] positions;
    private final double[][] sums;
    private final double[][] peaks;
    private final long[][] counts;
    private long rows;
    private int size;

    /** Each bucket takes {@code width} rows. Any past the expected number join the last. */
    Buckets(int columns, long expectedRows, long width) {
        this.width = width;
        positions = new double[Math.toIntExact(width(expectedRows, width))];
        sums = new double[columns][positions.length];
        peaks = new double[columns][positions.length];
        counts = new long[columns][positions.length];
        Arrays.stream(peaks).forEach(column -> Arrays.fill(column, Double.NEGATIVE_INFINITY));
    }

    /** The fewest rows to a bucket that leave at most {@code points} buckets. */
    static long width(long rows, long points) {
        return Math.max(1, (rows + points - 1) / points);
    }

    /** Starts a row. A bucket lies where its first row does. */
    void row(double position) {
        if (rows++ % width == 0 && size < positions.length) {
            positions[size++] = position;
        }
    }

    void put(int column, double value) {
        if (Double.isFinite(value)) {
            sums[column][size - 1] += value;
            peaks[column][size - 1] = Math.max(peaks[column][size - 1], value);
            counts[column][size - 1]++;
        }
    }

    long width() {
        return width;
    }

    double[] positions() {
        return Arrays.copyOf(positions, size);
    }

    double[] means(int column) {
        return IntStream.range(0, size)
                .mapToDouble(bucket -> sums[column][bucket] / counts[column][bucket])
                .toArray();
    }

    /** Where a column reaches 1. There are never more stretches than points, and none is left out. */
    List<Plot.Span> spans(int column) {
        List<Plot.Span> spans = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < size; i++) {
            int next = Math.min(i + 1, size - 1);
            if (peaks[column][i] < 1) {
                first = next;
            } else if (next == i || peaks[column][next] < 1) {
                spans.add(new Plot.Span(positions[first], positions[next]));
            }
        }
        return spans;
    }

    double[] peaks(int column) {
        return Arrays.copyOf(peaks[column], size);
    }
}
