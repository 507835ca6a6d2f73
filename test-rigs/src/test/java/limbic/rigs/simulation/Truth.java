package limbic.rigs.simulation;

import java.util.ArrayList;
import java.util.List;

/** A true signal: straight lines between points, at milliseconds from the start. Two points at one time are a step. */
final class Truth {
    private static final double MILLIS_AN_HOUR = 3_600_000;

    private record Point(long at, double value) {}

    private final List<Point> points = new ArrayList<>();
    private double noise;

    Truth(double first) {
        points.add(new Point(0, first));
    }

    /** From a time at which the last change has ended. */
    void change(long at, long over, double value) {
        points.add(new Point(at, last()));
        points.add(new Point(at + over, value));
    }

    double first() {
        return points.get(0).value();
    }

    double last() {
        return points.get(points.size() - 1).value();
    }

    /** The deviation of its noise. */
    double noise() {
        return noise;
    }

    void noise(double deviation) {
        noise = deviation;
    }

    /** Hands over the straight pieces that lie between two times. */
    private void pieces(long from, long to, Piece piece) {
        for (int p = 0; p < points.size() && points.get(p).at() <= to; p++) {
            Point start = points.get(p);
            Point end = p + 1 < points.size() ? points.get(p + 1) : new Point(Long.MAX_VALUE, start.value());
            if (end.at() >= from && end.at() > start.at()) {
                double slope = (end.value() - start.value()) / (end.at() - start.at());
                long a = Math.max(from, start.at());
                long b = Math.min(to, end.at());
                piece.accept(b - a, start.value() + slope * (a - start.at()), start.value() + slope * (b - start.at()));
            }
        }
    }

    private interface Piece {
        void accept(long length, double first, double last);
    }

    Bounds range(long from, long to) {
        double[] ends = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        pieces(from, to, (length, first, last) -> {
            ends[0] = Math.min(ends[0], Math.min(first, last));
            ends[1] = Math.max(ends[1], Math.max(first, last));
        });
        return new Bounds(ends[0], ends[1]);
    }

    double wattHours(long from, long to) {
        double[] sum = {0};
        pieces(from, to, (length, first, last) -> sum[0] += length * (first + last) / 2 / MILLIS_AN_HOUR);
        return sum[0];
    }

    /** A time, no later than {@code to}, since which so much has been used or returned; or else {@code earliest}. */
    long since(double wattHours, long to, long earliest) {
        long span = 1000;
        while (to - span > earliest && Math.abs(wattHours(to - span, to)) < wattHours) {
            span *= 2;
        }
        return Math.max(earliest, to - span);
    }
}
