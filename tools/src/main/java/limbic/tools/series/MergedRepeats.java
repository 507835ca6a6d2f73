package limbic.tools.series;

import java.util.Arrays;

/** Makes one reading, their mean, of the rows that have the same time. */
final class MergedRepeats implements Samples {
    private final Samples next;
    private final double[] sums;
    private final int[] counts;
    private long millis;
    private boolean pending;

    MergedRepeats(int columns, Samples next) {
        this.next = next;
        sums = new double[columns];
        counts = new int[columns];
    }

    @Override
    public void accept(long epochMillis, double[] values) {
        if (epochMillis != millis) {
            flush();
        }
        millis = epochMillis;
        pending = true;
        for (int c = 0; c < sums.length; c++) {
            if (Double.isFinite(values[c])) {
                sums[c] += values[c];
                counts[c]++;
            }
        }
    }

    private void flush() {
        if (pending) {
            Arrays.setAll(sums, c -> sums[c] / counts[c]);
            next.accept(millis, sums);
            Arrays.fill(sums, 0);
            Arrays.fill(counts, 0);
            pending = false;
        }
    }

    @Override
    public void finish() {
        flush();
        next.finish();
    }
}
