package limbic.tools.series;

import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.DataFile;
import limbic.tools.table.Outages;
import limbic.tools.table.Scan;
import org.jspecify.annotations.Nullable;

/** Some columns of a file, sorted by time. Any number of threads may play it. */
public final class Recording implements Closeable {
    private final DataFile file;
    private final List<String> columns;
    private final List<String> notes;
    private final @Nullable Terms terms;

    final Amounts amounts;
    private final Outages outages;
    private Survey survey;
    Spool spool;
    private boolean inOrder = true;

    /** Whether some rows speak of only some columns. */
    private boolean scattered;

    private boolean sumOfChanges;
    private long storedMillis = Long.MIN_VALUE;

    /** Where times were moved to the starts of their periods, a total was still read at the end. */
    private long lagMillis;

    /** {@code columns} are full names. */
    public Recording(DataFile file, List<String> columns) throws IOException {
        this.file = file;
        this.columns = columns;
        terms = null;
        spool = new Spool(columns.size());
        Scan scan = new Scan(file, columns, this::store);
        notes = new ArrayList<>(scan.notes());
        outages = scan.outages();
        amounts = new Amounts(scan.summedAmounts(), scan.knowsTheSumsUnits());
        if (!inOrder) {
            spool = spool.sorted();
        }
        if (scattered) {
            spool = spool.joined();
        }
        survey = surveyed();
        noteTheOrder();
        if (survey.repeats > 0) {
            Disagreements.settle(scan, file.zone(), spool, columns, survey.summaries)
                    .ifPresent(notes::add);
        }
        scan.refuseInterleavedSeries();
        if (scan.summed().size() > 1 && !file.hasTags()) {
            settle(new EmptyTerms(spool, survey, scan.summed()));
        }
        summary(0).changeOfInterval().ifPresent(notes::add);
        lagMillis = file.stampsEnds() || scan.spansPeriods() ? usualSpacingMillis() : 0;
        if (file.stampsEnds()) {
            spool = PeriodStarts.of(spool, survey.ownSpacings);
            survey = surveyed();
            notes.add("Its times end their periods, so each was moved to the start. --stamps start leaves them.");
        }
    }

    private Recording(Terms terms) throws IOException {
        this.terms = terms;
        Recording all = terms.recording();
        file = all.file;
        columns = terms.sum().names(all.columns.subList(0, terms.kept()));
        notes = all.notes;
        amounts = Amounts.NONE;
        outages = all.outages;
        scattered = all.scattered;
        lagMillis = all.lagMillis;
        spool = terms.added(file, notes);
        sumOfChanges = file.hasTags() && !terms.keepABeat();
        survey = surveyed();
    }

    /** With the sum in the first column. */
    public static Recording of(DataFile file, List<String> columns, ColumnSum sum) throws IOException {
        if (!sum.terms().isEmpty()) {
            file.willAdd(Stream.concat(Stream.of(columns.get(0)), sum.terms().stream())
                    .toList());
        }
        Recording all = new Recording(
                file, Stream.concat(columns.stream(), sum.terms().stream()).toList());
        return sum.terms().isEmpty() ? all : new Recording(new Terms(all, sum, columns.size()));
    }

    private void settle(EmptyTerms empty) throws IOException {
        if (empty.takingTurns.isEmpty() && empty.slower.isEmpty()) {
            return;
        }
        if (!empty.takingTurns.isEmpty()) {
            notes.add("Most rows lack a term of the sum, which then adds nothing.");
        }
        spool = empty.settled(spool, columns.size());
        scattered |= !empty.slower.isEmpty();
        survey = surveyed();
    }

    private void noteTheOrder() {
        if ((!inOrder && !scattered) || survey.repeats > 0) {
            notes.add((inOrder ? "" : "Sorted the rows by time. ")
                    + (survey.repeats > 0 ? "Found " + Words.count(survey.repeats, "repeated time") + "." : ""));
        }
    }

    List<HeldColumn> heldColumns() throws IOException {
        List<HeldColumn> held = new ArrayList<>();
        while (held.size() < columns.size()) {
            held.add(held(held.size(), Counting.NONE));
        }
        return held;
    }

    private void store(long epochMillis, double[] values) throws IOException {
        inOrder &= epochMillis >= storedMillis;
        storedMillis = epochMillis;
        for (double value : values) {
            scattered |= value == DataFile.UNCHANGED;
        }
        spool.add(epochMillis, values);
    }

    private Survey surveyed() throws IOException {
        return new Survey(spool, columns.size(), scattered, file.holdsValues());
    }

    /** Refuses a column without a single number. */
    public void requireNumbers(int column) {
        if (survey.summaries.get(column).readings() == 0) {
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
        String uneven = file.holdsValues() || survey.spacing.holdMillis() == 0
                ? ""
                : "Its rows are uneven, so they are weighted by time. A gap of over "
                        + Durations.format(survey.spacing.holdMillis()) + " is missing.";
        return Stream.concat(notes.stream(), Stream.of(uneven))
                .map(String::strip)
                .filter(note -> !note.isEmpty())
                .toList();
    }

    public Summary summary(int column) {
        return survey.summaries.get(column);
    }

    public long rows() {
        return spool.rows();
    }

    public long firstMillis() {
        return survey.firstMillis;
    }

    public long lastMillis() {
        return survey.lastMillis;
    }

    /** Whether it has a row for each change, so that a long gap may be only a steady value. */
    public boolean isOfChanges() {
        return survey.spacing.holdMillis() > 0
                || sumOfChanges
                || (file.hasTags()
                        && !IntStream.range(0, survey.ownSpacings.size()).allMatch(this::keepsABeat));
    }

    /** Such a tag lapses when its own rows do. Any other holds for as long as the logger is alive. */
    boolean keepsABeat(int column) {
        return (file.hasTags() || scattered)
                && !file.holdsValues()
                && !(sumOfChanges && column == 0)
                && spacing(column).keepsABeat();
    }

    /** The last row holds for as long as rows usually do. Of totals, it only ends the rise before it. */
    public long endMillis(boolean ofTotals) {
        return survey.lastMillis + (ofTotals ? lagMillis : usualSpacingMillis());
    }

    /** A total that never slips is no net one. */
    public HeldColumn held(int column, Counting counting) throws IOException {
        boolean ofChanges = isOfChanges() && !keepsABeat(column);
        HeldColumn.Rules rules = new HeldColumn.Rules(
                ofChanges ? survey.spacing : spacing(column),
                ofChanges,
                counting.counts() && lagMillis > 0 ? spacing(column).usualMillis() : 0,
                counting.counts() ? 1 : amounts.scale(this, column),
                outages,
                LocalCalendar.of(file.zone()));
        if (!counting.counts()) {
            return new HeldColumn(spool.open(), column, counting, rules);
        }
        Counting own = Counting.recorded(
                counting.perMillis(), counting.net() && summary(column).slips());
        return ofChanges
                ? new HeldColumn(
                        UnstoredPolls.restored(
                                spool,
                                column,
                                spacing(column).medianMillis(),
                                summary(column).lastMillis(),
                                outages),
                        0,
                        own,
                        rules)
                : new HeldColumn(spool.open(), column, own, rules);
    }

    public Means means(int column, Counting counting) throws IOException {
        return terms != null && column == 0 && counting.counts() ? terms.rates(counting) : held(column, counting);
    }

    Optional<Terms> terms() {
        return Optional.ofNullable(terms);
    }

    /** Whether each of its rows stands for a period, and not for a change. */
    boolean hasPeriods(int column) {
        return file.hasTags() ? keepsABeat(column) : spacing(column).holdMillis() == 0;
    }

    /** Whether the time between two rows is more than a few dropped ones, and no steady value. */
    public boolean isOutage(long rowMillis, long nextMillis) {
        return survey.spacing.isOutage(rowMillis, nextMillis);
    }

    /** Of the rows that speak of it. */
    public Spacing spacing(int column) {
        return survey.ownSpacings.get(column);
    }

    /** For those that take a row as a sample: where tags were stored on change, steady times get their rows too. */
    public void fillSteadyTimes() throws IOException {
        if (file.hasTags() && isOfChanges()) {
            spool = TagRows.filled(spool, heldColumns(), survey.spacing, survey.samplingMillis());
            survey = surveyed();
        }
    }

    public long usualSpacingMillis() {
        return survey.spacing.usualMillis();
    }

    /** How many steps it spans, gaps included. Refuses too many. */
    public long steps(StepGrid grid) {
        return stepping(grid).count(this);
    }

    Stepping stepping(StepGrid grid) {
        return new Stepping(grid, survey.firstMillis, usualSpacingMillis(), lagMillis);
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
        if (terms != null) {
            terms.recording().close();
        }
    }
}
