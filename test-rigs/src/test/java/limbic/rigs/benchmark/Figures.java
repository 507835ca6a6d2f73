package limbic.rigs.benchmark;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** Sums up measurements, and writes them with no more digits than they have. */
final class Figures {
    private Figures() {}

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static String rounded(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }
}
