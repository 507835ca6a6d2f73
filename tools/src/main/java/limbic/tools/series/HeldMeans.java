package limbic.tools.series;

import java.util.Arrays;
import java.util.function.IntPredicate;
import limbic.firmware.signal.StepGrid;
import limbic.tools.table.DataFile;

/** Makes one reading a step of values that hold until they change: their mean over time, or a counter's last value. */
final class HeldMeans implements Samples {
    private final StepGrid grid;
    private final IntPredicate isCounter;
    private final long holdMillis;
    private final Samples next;
    private final double[] held;
    private final double[] areas;
    private final long[] knownMillis;
    private long nowMillis;
    private boolean started;

    HeldMeans(int columns, StepGrid grid, IntPredicate isCounter, long holdMillis, Samples next) {
        this.holdMillis = holdMillis;
        this.grid = grid;
        this.isCounter = isCounter;
        this.next = next;
        held = new double[columns];
        Arrays.fill(held, Double.NaN);
        areas = new double[columns];
        knownMillis = new long[columns];
    }

    @Override
    public void accept(long epochMillis, double[] values) {
        if (!started) {
            started = true;
            nowMillis = epochMillis;
        }
        if (epochMillis - nowMillis > holdMillis) {
            // The row before an outage still counts, if only for a moment.
            holdUntil(nowMillis + 1);
            Arrays.fill(held, Double.NaN);
        }
        while (grid.index(nowMillis) < grid.index(epochMillis)) {
            long index = grid.index(nowMillis);
            holdUntil(grid.startMillis(index + 1));
            emit(index);
        }
        holdUntil(epochMillis);
        Arrays.setAll(held, c -> values[c] == DataFile.UNCHANGED ? held[c] : values[c]);
    }

    private void holdUntil(long epochMillis) {
        for (int c = 0; c < held.length; c++) {
            if (!Double.isNaN(held[c])) {
                areas[c] += held[c] * (epochMillis - nowMillis);
                knownMillis[c] += epochMillis - nowMillis;
            }
        }
        nowMillis = epochMillis;
    }

    private void emit(long index) {
        Arrays.setAll(areas, c -> isCounter.test(c) || knownMillis[c] == 0 ? held[c] : areas[c] / knownMillis[c]);
        next.accept(grid.startMillis(index), areas);
        Arrays.fill(areas, 0);
        Arrays.fill(knownMillis, 0);
    }

    @Override
    public void finish() {
        emit(grid.index(nowMillis));
        next.finish();
    }
}
