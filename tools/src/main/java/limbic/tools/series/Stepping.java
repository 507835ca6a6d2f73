package limbic.tools.series;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.DataFile;

/**
 * Brings rows that keep a beat into their steps. A value belongs to the time from its row on, and a total's rise to the
 * time before its row.
 *
 * @param lagMillis how long after a row's time its totals were read
 */
record Stepping(StepGrid grid, long firstMillis, long spacingMillis, long lagMillis) {
    /** More steps than this come from a wrong date or a wrong step, and would take hours. */
    private static final long MOST_STEPS = 50_000_000;

    private static final long MOST_STEPS_A_ROW = 10_000;
    private static final long STEPS_ALWAYS_ALLOWED = 2_000_000;

    @SuppressWarnings("ArrayRecordComponent")
    private record Moved(long epochMillis, long order, double[] values) {}

    /**
     * A logger's row that is a moment early belongs to the step that it was meant for. So does a daily row at midnight
     * in summer, which is an hour before the step begins.
     */
    long shiftMillis(boolean ofATotal) {
        long stepMillis = grid.stepMillis();
        long shiftMillis = ofATotal ? lagMillis - Math.min(spacingMillis, stepMillis) / 2 : 0;
        long fromMillis = firstMillis + shiftMillis;
        long untilNextMillis = grid.startMillis(grid.index(fromMillis) + 1) - fromMillis;
        boolean nearAnEdge = Math.min(untilNextMillis, stepMillis - untilNextMillis) <= stepMillis / 20;
        return shiftMillis + (nearAnEdge && spacingMillis == stepMillis ? stepMillis / 4 : 0);
    }

    long count(Recording recording) {
        long lastMillis = recording.lastMillis();
        long shiftMillis = recording.isOfChanges() ? 0 : shiftMillis(false);
        long steps = grid.index(lastMillis + shiftMillis) - grid.index(firstMillis + shiftMillis) + 1;
        if (steps > Math.min(MOST_STEPS, Math.max(STEPS_ALWAYS_ALLOWED, MOST_STEPS_A_ROW * recording.rows()))) {
            throw new InputException(recording.name() + " runs from " + Instant.ofEpochMilli(firstMillis) + " to "
                    + Instant.ofEpochMilli(lastMillis)
                    + ", which is " + Words.count(steps, "step") + " of " + Durations.format(grid.stepMillis())
                    + " and past the limit: give a longer --step, or remove a row with a wrong date");
        }
        return steps;
    }

    /** Takes rows, and gives {@code samples} whose plain mean over each step is the right one. */
    Samples toSteps(int columns, IntPredicate isCounter, Samples samples) {
        Samples means = new MergedRepeats(columns, samples);
        List<Boolean> kinds =
                IntStream.range(0, columns).mapToObj(isCounter::test).distinct().toList();
        long[] shifts = kinds.stream().mapToLong(this::shiftMillis).toArray();
        long leastShiftMillis = Arrays.stream(shifts).min().orElse(0);
        PriorityQueue<Moved> waiting =
                new PriorityQueue<>(Comparator.comparingLong(Moved::epochMillis).thenComparingLong(Moved::order));
        return new Samples() {
            private long order;
            private long lastMillis;

            @Override
            public void accept(long epochMillis, double[] values) {
                for (int k = 0; k < shifts.length; k++) {
                    boolean totals = kinds.get(k);
                    double[] part = new double[columns];
                    Arrays.setAll(part, c -> isCounter.test(c) == totals ? values[c] : DataFile.UNCHANGED);
                    waiting.add(new Moved(epochMillis + shifts[k], order++, part));
                }
                lastMillis = epochMillis;
                release(epochMillis + leastShiftMillis);
            }

            private void release(long untilMillis) {
                for (Moved next = waiting.peek();
                        next != null && next.epochMillis <= untilMillis;
                        next = waiting.peek()) {
                    means.accept(next.epochMillis, waiting.remove().values);
                }
            }

            /** A total's last row only ends the rise before it. */
            @Override
            public void finish() {
                release(grid.startMillis(grid.index(lastMillis + shiftMillis(kinds.contains(true))) + 1) - 1);
                means.finish();
            }
        };
    }
}
