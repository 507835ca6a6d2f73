package limbic.tools.table;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/** Leaves out the rows that have a date but only add up other rows. Each row waits for the next. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)((grand |sub-?|(day|daily|weekly|month|monthly) )?tota+l[ei]?s?|(tages|monats)?summ?[ae]?"
                    + "|gesamt(summe)?|razem|celkem|yhteensä|i alt):?");

    /** A day that a clock change lengthens is no total of its neighbour, nor is an hour that it doubles. */
    private static final double LEAST_RATIO = 2.5;

    @SuppressWarnings("ArrayRecordComponent")
    private record Held(Row row, long epochMillis, long spanMillis, double[] values) {
        boolean covers(@Nullable Held other) {
            return other != null
                    && other.spanMillis > 0
                    && spanMillis >= LEAST_RATIO * (double) other.spanMillis
                    && other.epochMillis >= epochMillis
                    && other.epochMillis + other.spanMillis <= epochMillis + spanMillis;
        }
    }

    final Skips skipped = new Skips("row");

    private final Scan.Sink sink;
    private final boolean possible;
    private final boolean labelsAreRare;
    private @Nullable Held before;
    private @Nullable Held waiting;
    private double sum;
    private double largest;

    /**
     * Unless they are {@code possible}, every row passes at once. Where a series is called a total, the word marks
     * none.
     */
    Totals(List<Row> sample, boolean possible, Scan.Sink sink) {
        this.sink = sink;
        this.possible = possible;
        long labelled = sample.stream().filter(Totals::isLabelled).count();
        labelsAreRare = !sample.isEmpty() && labelled <= Math.max(1, sample.size() / 10);
    }

    private static boolean isLabelled(Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty()
                    && Character.isLetter(cell.charAt(0))
                    && LABEL.matcher(cell).matches()) {
                return true;
            }
        }
        return false;
    }

    void accept(Row row, long epochMillis, long spanMillis, double[] values) throws IOException {
        if (!possible) {
            sink.accept(epochMillis, values);
            return;
        }
        Held next = new Held(row, epochMillis, spanMillis, values.clone());
        if (labelsAreRare && isLabelled(row)) {
            skip(next);
            return;
        }
        if (waiting != null) {
            pass(waiting, waiting.covers(next));
        }
        waiting = next;
    }

    /** The last row may show what it is by its value alone. */
    void finish() throws IOException {
        if (waiting != null) {
            double value = waiting.values[0];
            pass(waiting, value > LEAST_RATIO * largest && largest > 0 && Math.abs(value / sum - 1) < 1e-3);
        }
    }

    private void pass(Held held, boolean isTotal) throws IOException {
        if (isTotal || held.covers(before)) {
            skip(held);
            return;
        }
        before = held;
        if (Double.isFinite(held.values[0])) {
            sum += held.values[0];
            largest = Math.max(largest, held.values[0]);
        }
        sink.accept(held.epochMillis, held.values);
    }

    private void skip(Held held) {
        skipped.add(held.row.line(), held.row.text());
    }
}
