package limbic.tools.series;

import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import limbic.firmware.signal.Counting;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.DataFile;

/** Some columns of a file, sorted by time. Any number of threads may play it. */
public final class Recording implements Closeable {
    /** More steps than this come from a wrong date or a wrong step, and would take hours. */
    private static final long MOST_STEPS = 50_000_000;

    private static final long MOST_STEPS_A_ROW = 10_000;
    private static final long STEPS_ALWAYS_ALLOWED = 2_000_000;

    private final DataFile file;
    private final List<String> columns;
    private final List<String> notes;
    private final List<Summary> summaries;
    private final Spacing spacing = new Spacing();
    private Spool spool;
    private boolean inOrder = true;
    private long firstMillis;
    private long lastMillis = Long.MIN_VALUE;
    private long repeats;

    /** {@code columns} are full names. */
    public Recording(DataFile file, List<String> columns) throws IOException {
        this.file = file;
        this.columns = List.copyOf(columns);
        summaries = Stream.generate(Summary::new).limit(columns.size()).toList();
        spool = new Spool(columns.size());
        notes = new ArrayList<>(file.read(columns, this::store));
        if (!inOrder) {
            spool = spool.sorted();
        }
        survey();
        if (!inOrder || repeats > 0) {
            notes.add((inOrder ? "" : "Sorted the rows by time. ")
                    + (repeats > 0 ? "Found " + Words.count(repeats, "repeated time") + "." : ""));
        }
    }

    private void store(long epochMillis, double[] values) throws IOException {
        inOrder &= epochMillis >= lastMillis;
        lastMillis = epochMillis;
        double[] row = new double[values.length + 1];
        row[0] = (double) epochMillis;
        System.arraycopy(values, 0, row, 1, values.length);
        spool.add(row);
    }

    private void survey() throws IOException {
        try (Spool.Cursor cursor = spool.open()) {
            for (boolean first = true; cursor.advance(); first = false) {
                long epochMillis = (long) cursor.row[0];
                if (first) {
                    firstMillis = epochMillis;
                } else if (epochMillis > lastMillis) {
                    spacing.add(epochMillis - lastMillis);
                } else if (!file.holdsValues()) {
                    repeats++;
                }
                lastMillis = epochMillis;
                for (int c = 0; c < summaries.size(); c++) {
                    summaries.get(c).add(epochMillis, cursor.row[c + 1]);
                }
            }
        }
    }

    /** Refuses a column without a single number. */
    public void requireNumbers(int column) {
        if (summaries.get(column).readings() == 0) {
            throw new InputException(
                    "column " + Words.quote(columns.get(column)) + " of " + file.name() + " has no numbers. "
                            + notes.stream()
                                    .filter(note -> note.startsWith("Skipped"))
                                    .map(note -> note + " ")
                                    .collect(joining())
                            + "Columns with numbers: "
                            + Words.list(file.numericColumns().stream()
                                    .filter(name -> !name.equals(columns.get(column)))
                                    .toList()));
        }
    }

    public String name() {
        return file.name();
    }

    public List<String> columns() {
        return columns;
    }

    public boolean hasTime() {
        return file.hasTime();
    }

    /** What was understood and what was skipped. */
    public List<String> notes() {
        return notes.stream().map(String::strip).toList();
    }

    public Summary summary(int column) {
        return summaries.get(column);
    }

    public long rows() {
        return spool.rows();
    }

    public long firstMillis() {
        return firstMillis;
    }

    public long lastMillis() {
        return lastMillis;
    }

    /** Whether it has a row for each change, so that a long gap is only a steady value. */
    public boolean holdsValues() {
        return file.holdsValues();
    }

    public HeldColumn held(int column, Counting counting) throws IOException {
        return new HeldColumn(spool.open(), column, counting, file.holdsValues());
    }

    public long usualSpacingMillis() {
        return spacing.usualMillis();
    }

    /** How many steps it spans, gaps included. Refuses too many. */
    public long steps(StepGrid grid) {
        long steps = grid.index(lastMillis + shiftMillis(grid)) - grid.index(firstMillis + shiftMillis(grid)) + 1;
        if (steps > Math.min(MOST_STEPS, Math.max(STEPS_ALWAYS_ALLOWED, MOST_STEPS_A_ROW * rows()))) {
            throw new InputException(name() + " runs from " + Instant.ofEpochMilli(firstMillis) + " to "
                    + Instant.ofEpochMilli(lastMillis)
                    + ", which is " + Words.count(steps, "step") + " of " + Durations.format(grid.stepMillis())
                    + " and past the limit: give a longer --step, or remove a row with a wrong date");
        }
        return steps;
    }

    /**
     * A logger's row that is a moment early belongs to the step that it was meant for. So does a daily row at midnight
     * in summer, which is an hour before the step begins.
     */
    private long shiftMillis(StepGrid grid) {
        if (file.holdsValues() || usualSpacingMillis() != grid.stepMillis()) {
            return 0;
        }
        long untilNextMillis = grid.startMillis(grid.index(firstMillis) + 1) - firstMillis;
        boolean nearAnEdge = Math.min(untilNextMillis, grid.stepMillis() - untilNextMillis) <= grid.stepMillis() / 20;
        return nearAnEdge ? grid.stepMillis() / 4 : 0;
    }

    /** Plays every row. In a long file, each has the last value of every column. */
    public void playRows(Samples samples) {
        double[] values = new double[columns.size()];
        Arrays.fill(values, Double.NaN);
        try (Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                for (int c = 0; c < values.length; c++) {
                    values[c] = cursor.row[c + 1] == DataFile.UNCHANGED ? values[c] : cursor.row[c + 1];
                }
                samples.accept((long) cursor.row[0], values);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        samples.finish();
    }

    /** Plays samples whose plain mean over each step of the grid is the right one. */
    public void play(StepGrid grid, IntPredicate isCounter, Samples samples) {
        long shiftMillis = shiftMillis(grid);
        Samples shifted = new Samples() {
            @Override
            public void accept(long epochMillis, double[] values) {
                samples.accept(epochMillis + shiftMillis, values);
            }

            @Override
            public void finish() {
                samples.finish();
            }
        };
        playRows(
                file.holdsValues()
                        ? new HeldMeans(columns.size(), grid, isCounter, samples)
                        : new MergedRepeats(columns.size(), shifted));
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
