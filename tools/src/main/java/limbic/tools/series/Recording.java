package limbic.tools.series;

import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.DataFile;
import limbic.tools.table.Scan;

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
    private Spacing spacing = new Spacing(false);
    private List<Spacing> ownSpacings = List.of();
    private Spool spool;
    private boolean inOrder = true;

    /** Whether some rows speak of only some columns. */
    private boolean scattered;

    private boolean sumOfChanges;
    private long firstMillis;
    private long lastMillis = Long.MIN_VALUE;
    private long repeats;

    /** Where times were moved to the starts of their periods, a total was still read at the end. */
    private long lagMillis;

    /** {@code columns} are full names. */
    public Recording(DataFile file, List<String> columns) throws IOException {
        this(file, columns, ColumnSum.NONE);
    }

    public Recording(DataFile file, List<String> columns, ColumnSum sum) throws IOException {
        this.file = file;
        this.columns = sum.names(columns);
        List<String> read =
                Stream.concat(columns.stream(), sum.terms().stream()).toList();
        spool = new Spool(read.size());
        Scan scan = new Scan(file, read, this::store);
        notes = new ArrayList<>(scan.notes());
        if (!inOrder) {
            spool = spool.sorted();
        }
        if (scattered && (!file.holdsValues() || !sum.terms().isEmpty())) {
            spool = spool.joined();
        }
        List<Summary> found = survey(read);
        noteTheOrder();
        if (repeats > 0) {
            Disagreements.settle(scan, file.zone(), spool, read, found).ifPresent(notes::add);
        }
        scan.refuseInterleavedSeries();
        found.get(0).changeOfInterval().ifPresent(notes::add);
        lagMillis = file.stampsEnds() || scan.spansPeriods() ? usualSpacingMillis() : 0;
        if (file.stampsEnds()) {
            spool = spool.movedToStarts(lagMillis);
            found = survey(read);
            notes.add("Its times end their periods, so each was moved to the start. --stamps start leaves them.");
        }
        if (!sum.terms().isEmpty()) {
            addUp(sum, read, found);
            found = survey(columns);
        }
        if (!file.holdsValues() && spacing.holdMillis() > 0) {
            notes.add("Its rows are uneven, so they are weighted by time. A gap of over "
                    + Durations.format(spacing.holdMillis()) + " is missing.");
        }
        summaries = found;
    }

    private void noteTheOrder() {
        if ((!inOrder && !scattered) || repeats > 0) {
            notes.add((inOrder ? "" : "Sorted the rows by time. ")
                    + (repeats > 0 ? "Found " + Words.count(repeats, "repeated time") + "." : ""));
        }
    }

    /** A running total that is missing is never 0. */
    private void addUp(ColumnSum sum, List<String> read, List<Summary> found) throws IOException {
        for (int c = columns.size(); c < read.size(); c++) {
            if (found.get(c).readings() == 0) {
                throw new InputException("column " + Words.quote(read.get(c)) + " of " + name() + " has no numbers");
            }
        }
        boolean totals = found.get(0).looksLikeACounter();
        if (file.hasTags() && (totals || !file.holdsValues())) {
            holdTerms(sum.places(columns.size()), totals);
        }
        Set<Integer> zeros = file.hasTags() || totals ? Set.of() : sum.takingTurns(spool, columns.size());
        if (!zeros.isEmpty()) {
            notes.add("Most rows lack a term of the sum, which then counts as 0.");
        }
        spool = sum.applyTo(spool, columns.size(), file.holdsValues(), zeros);
    }

    /** Tags are stamped apart. Their sum keeps the quickest one's beat, or else is in every row. */
    private void holdTerms(List<Integer> terms, boolean totals) throws IOException {
        List<Integer> leading = terms.stream().allMatch(this::keepsABeat)
                ? List.of(Collections.min(
                        terms, Comparator.comparingLong(term -> spacing(term).usualMillis())))
                : IntStream.range(0, ownSpacings.size()).boxed().toList();
        sumOfChanges = leading.size() > 1;
        spool = TagRows.aligned(spool, heldColumns(any -> Counting.NONE), terms, leading, totals);
    }

    List<HeldColumn> heldColumns(IntFunction<Counting> counting) throws IOException {
        List<HeldColumn> held = new ArrayList<>();
        while (held.size() < ownSpacings.size()) {
            held.add(held(held.size(), counting.apply(held.size())));
        }
        return held;
    }

    private void store(long epochMillis, double[] values) throws IOException {
        inOrder &= epochMillis >= lastMillis;
        lastMillis = epochMillis;
        for (double value : values) {
            scattered |= value == DataFile.UNCHANGED;
        }
        double[] row = new double[values.length + 1];
        row[0] = (double) epochMillis;
        System.arraycopy(values, 0, row, 1, values.length);
        spool.add(row);
    }

    private List<Summary> survey(List<String> read) throws IOException {
        List<Summary> found = Stream.generate(Summary::new).limit(read.size()).toList();
        spacing = new Spacing(file.holdsValues());
        ownSpacings = read.stream()
                .map(any -> scattered ? new Spacing(false) : spacing)
                .toList();
        try (Spool.Cursor cursor = spool.open()) {
            for (boolean first = true; cursor.advance(); first = false) {
                long epochMillis = (long) cursor.row[0];
                if (first) {
                    firstMillis = epochMillis;
                } else if (epochMillis == lastMillis && !file.holdsValues()) {
                    repeats++;
                }
                lastMillis = epochMillis;
                spacing.add(epochMillis);
                for (int c = 0; c < found.size(); c++) {
                    found.get(c).add(epochMillis, cursor.row[c + 1]);
                    if (cursor.row[c + 1] != DataFile.UNCHANGED) {
                        ownSpacings.get(c).add(epochMillis);
                    }
                }
            }
        }
        Stream.concat(Stream.of(spacing), ownSpacings.stream()).distinct().forEach(Spacing::finish);
        return found;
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

    /** Whether it has a row for each change, so that a long gap may be only a steady value. */
    public boolean isOfChanges() {
        return spacing.holdMillis() > 0
                || sumOfChanges
                || (file.hasTags() && !IntStream.range(0, ownSpacings.size()).allMatch(this::keepsABeat));
    }

    /** Such a tag lapses when its own rows do. Any other holds for as long as the logger is alive. */
    private boolean keepsABeat(int column) {
        return file.hasTags()
                && !file.holdsValues()
                && !(sumOfChanges && column == 0)
                && spacing(column).keepsABeat();
    }

    /** The last row holds for as long as rows usually do. Of totals, it only ends the rise before it. */
    public long endMillis(boolean ofTotals) {
        return lastMillis + (ofTotals ? lagMillis : usualSpacingMillis());
    }

    public HeldColumn held(int column, Counting counting) throws IOException {
        boolean ofChanges = isOfChanges() && !keepsABeat(column);
        HeldColumn.Rules rules = new HeldColumn.Rules(
                ofChanges ? spacing : spacing(column),
                ofChanges,
                counting.counts() ? lagMillis : 0,
                LocalCalendar.of(file.zone()));
        return new HeldColumn(spool.open(), column, counting, rules);
    }

    /** Whether the time between two rows is more than a few dropped ones, and no steady value. */
    public boolean isOutage(long rowMillis, long nextMillis) {
        return spacing.isOutage(rowMillis, nextMillis);
    }

    /** Of the rows that speak of it. */
    public Spacing spacing(int column) {
        return ownSpacings.get(column);
    }

    /** For those that take a row as a sample: where tags were stored on change, steady times get their rows too. */
    public void fillSteadyTimes() throws IOException {
        if (file.hasTags() && isOfChanges()) {
            long periodMillis = spacing.samplingMillis(lastMillis - firstMillis);
            spool = TagRows.filled(spool, heldColumns(any -> Counting.NONE), spacing, periodMillis);
            survey(columns);
        }
    }

    public long usualSpacingMillis() {
        return spacing.usualMillis();
    }

    /** How many steps it spans, gaps included. Refuses too many. */
    public long steps(StepGrid grid) {
        long shiftMillis = isOfChanges() ? 0 : stepping(grid).shiftMillis(false);
        long steps = grid.index(lastMillis + shiftMillis) - grid.index(firstMillis + shiftMillis) + 1;
        if (steps > Math.min(MOST_STEPS, Math.max(STEPS_ALWAYS_ALLOWED, MOST_STEPS_A_ROW * rows()))) {
            throw new InputException(name() + " runs from " + Instant.ofEpochMilli(firstMillis) + " to "
                    + Instant.ofEpochMilli(lastMillis)
                    + ", which is " + Words.count(steps, "step") + " of " + Durations.format(grid.stepMillis())
                    + " and past the limit: give a longer --step, or remove a row with a wrong date");
        }
        return steps;
    }

    Stepping stepping(StepGrid grid) {
        return new Stepping(grid, firstMillis, usualSpacingMillis(), lagMillis);
    }

    /** Plays every row. A column that it does not speak of is missing. */
    public void playRows(Samples samples) {
        double[] values = new double[columns.size()];
        try (Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                for (int c = 0; c < values.length; c++) {
                    values[c] = cursor.row[c + 1] == DataFile.UNCHANGED ? Double.NaN : cursor.row[c + 1];
                }
                samples.accept((long) cursor.row[0], values);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        samples.finish();
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
