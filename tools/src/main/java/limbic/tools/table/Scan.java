package limbic.tools.table;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.CellUnit;
import limbic.tools.table.cell.DayOrder;
import limbic.tools.table.cell.DecimalMark;
import limbic.tools.table.cell.Stamp;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/** One reading of some series. It first looks as far ahead as it must to settle how dates and numbers are written. */
public final class Scan {
    private static final Pattern FOOTER =
            Pattern.compile("(?iu)(#|```|(grand )?tota|sum|gesamt|mean|average|avg|min|max|count).*");

    /** Takes the rows in the file's order. Without a time column, the rows are a second apart from 0. */
    public interface Sink {
        void accept(long epochMillis, double[] values) throws IOException;
    }

    /** The series that share their rows: those of one table, or one tag. */
    private record Strand(
            List<Integer> places,
            Predicate<Row> rows,
            TimeColumn column,
            RowTimes times,
            Totals totals,
            List<Labels> labels) {}

    private final DataFile file;
    private final Table table;
    private final List<Series> series;

    /** Of the first series. */
    private final @Nullable TimeColumn time;

    private final Skips skippedRows = new Skips("row");
    private final Skips skippedCells = new Skips("cell");
    private final Skips markedCells = new Skips("reading");
    private final Skips markerRows = new Skips("row");
    private final List<ColumnValues> readers = new ArrayList<>();
    private final List<Strand> strands = new ArrayList<>();
    private final List<Integer> summed;
    private final Outages outages;
    private final double[] values;
    private boolean dayFirst = true;
    private long rows;
    private boolean spansPeriods;

    /** Reads the series with these full names. */
    public Scan(DataFile file, List<String> columns, Sink sink) throws IOException {
        this.file = file;
        table = file.table;
        series = columns.stream().map(file::series).toList();
        time = series.get(0).time();
        values = new double[series.size()];
        settleConventions();
        summed = file.summed.stream()
                .filter(columns::contains)
                .map(columns::indexOf)
                .toList();
        ColumnValues.shareAUnit(summed.stream().map(readers::get).toList());
        findStrands(sink);
        Optional<Activity> activity = time != null && file.hasTags()
                ? Optional.of(new Activity(
                        new RowTimes(file, time, dayFirst), series.get(0).column()))
                : Optional.empty();
        file.forEachRow(row -> {
            activity.ifPresent(logger -> logger.see(row));
            if (file.isMarker(row)) {
                endHeldValues(row);
            } else if (time == null) {
                takeUntimed(row, sink);
            } else {
                for (Strand strand : strands) {
                    take(row, strand);
                }
            }
            return true;
        });
        outages = activity.map(Activity::outages).orElse(Outages.NONE);
        for (Strand strand : strands) {
            strand.totals.finish();
        }
        if (skippedRows.count() > Math.max(rows / 4, 20)) {
            throw new InputException(file.name() + ", " + skippedRows.first()
                    + " is not a date like those before it, nor are " + Words.count(skippedRows.count() - 1, "more row")
                    + ": keep one way of writing dates in the file");
        }
    }

    /** Whether its rows give their ends as well as their starts. */
    public boolean spansPeriods() {
        return spansPeriods;
    }

    /** The places of the terms of a sum. */
    public List<Integer> summed() {
        return summed;
    }

    /** The places of the terms of a sum that are amounts, such as kWh, with the first term first. */
    public List<Integer> summedAmounts() {
        return summed.stream()
                .filter(place -> readers.get(place)
                        .knownUnit()
                        .filter(CellUnit::isAnAmount)
                        .isPresent())
                .toList();
    }

    /** Whether the terms of a sum are in units that tell amounts from rates. */
    public boolean knowsTheSumsUnits() {
        return summed.stream().allMatch(place -> readers.get(place).knownUnit().isPresent());
    }

    /** It throws if a column that names series or their units keeps changing, unless those were asked for. */
    public void refuseInterleavedSeries() {
        strands.forEach(strand -> strand.labels.forEach(labels -> labels.refuse(file)));
    }

    /**
     * For a series that has different values at the same times, of which {@code clashes} are some. It throws if
     * something tells those rows apart.
     *
     * @param repeats how many of its rows have another's time
     */
    public void refuseMixedSeries(int place, Collection<Long> clashes, long repeats) throws IOException {
        Series own = series.get(place);
        MixedSeries mixed = new MixedSeries(file, own.column(), clashes);
        RowTimes times = new RowTimes(file, Objects.requireNonNull(own.time()), dayFirst);
        file.forEachRow(row -> {
            if (own.rows().test(row)) {
                times.epochMillis(row).ifPresent(epochMillis -> mixed.see(row, epochMillis));
            }
            return true;
        });
        mixed.refuse(repeats);
    }

    public Outages outages() {
        return outages;
    }

    private void findStrands(Sink sink) throws IOException {
        Map<List<Object>, List<Integer>> places = new LinkedHashMap<>();
        for (int c = 0; c < series.size() && time != null; c++) {
            int date = Objects.requireNonNull(series.get(c).time()).date();
            places.computeIfAbsent(List.of(series.get(c).rows(), date), first -> new ArrayList<>())
                    .add(c);
        }
        List<Row> sample = table.sample().stream().filter(file.filter::keeps).toList();
        for (List<Integer> own : places.values()) {
            Series first = series.get(own.get(0));
            TimeColumn its = Objects.requireNonNull(first.time());
            Totals totals = new Totals(sample, file.mayHaveTotals(), sink);
            strands.add(new Strand(
                    own, first.rows(), its, new RowTimes(file, its, dayFirst), totals, Labels.of(first.table())));
        }
    }

    private void take(Row row, Strand strand) throws IOException {
        if (!strand.rows.test(row)) {
            return;
        }
        OptionalLong epochMillis = strand.times.epochMillis(row);
        if (epochMillis.isEmpty()) {
            // A table may have ended while one beside it goes on.
            if (!(strand.column.text(row)
                            + row.cell(series.get(strand.places.get(0)).column()))
                    .isEmpty()) {
                skippedRows.add(row.line(), strand.column.text(row));
            }
            return;
        }
        refuseSplitNumbers(row);
        Arrays.fill(values, DataFile.UNCHANGED);
        for (int place : strand.places) {
            values[place] = readers.get(place).of(row, skippedCells, markedCells);
        }
        if (Double.isFinite(values[strand.places.get(0)])) {
            strand.labels.forEach(labels -> labels.see(row));
        }
        long spanMillis = strand.times.spanMillis(row);
        spansPeriods |= spanMillis > 0;
        strand.totals.accept(row, epochMillis.getAsLong(), spanMillis, values);
        rows++;
    }

    /** A logger that starts or stops knows no value. */
    private void endHeldValues(Row marker) throws IOException {
        markerRows.add(marker.line(), marker.text());
        for (Strand strand : strands) {
            OptionalLong epochMillis = strand.times.epochMillis(marker);
            if (epochMillis.isPresent()) {
                Arrays.setAll(values, c -> strand.places.contains(c) ? Double.NaN : DataFile.UNCHANGED);
                strand.totals.accept(marker, epochMillis.getAsLong(), 0, values);
            }
        }
    }

    private void takeUntimed(Row row, Sink sink) throws IOException {
        if (FOOTER.matcher(row.cell(0)).matches() || row.cell(0).equals(table.name(0))) {
            skippedRows.add(row.line(), row.cell(0));
            return;
        }
        refuseSplitNumbers(row);
        for (int c = 0; c < values.length; c++) {
            values[c] = readers.get(c).of(row, skippedCells, markedCells);
        }
        sink.accept(rows++ * Durations.SECOND, values);
    }

    private void settleConventions() throws IOException {
        Boolean givenComma = file.options.decimalComma();
        DayOrder order = new DayOrder(file.name(), time == null ? Boolean.valueOf(true) : file.options.dayFirst());
        List<DecimalMark> marks = series.stream().map(one -> new DecimalMark()).toList();
        file.forEachRow(row -> {
            Stamp stamp = time == null || order.isSettled() ? null : time.read(row);
            if (time != null && stamp != null) {
                order.see(stamp, row.line(), row.cell(time.date()));
            }
            boolean settled = order.isSettled();
            for (int c = 0; c < series.size() && givenComma == null; c++) {
                marks.get(c).see(row.cell(series.get(c).column()), row.line());
                settled &= marks.get(c).isSettled();
            }
            return !settled;
        });
        dayFirst = order.dayFirst();
        DecimalMark wholeFile = new DecimalMark();
        table.sample().forEach(row -> row.cells().forEach(cell -> wholeFile.see(cell, row.line())));
        for (int c = 0; c < series.size(); c++) {
            boolean comma =
                    givenComma != null ? givenComma : marks.get(c).isComma(wholeFile, table.separator(), file.name());
            readers.add(new ColumnValues(file, series.get(c), comma));
        }
    }

    /** An unquoted 1,5 between commas would otherwise read as 1, and shift every later column. */
    private void refuseSplitNumbers(Row row) {
        int last = row.width() - 1;
        boolean unnamed = last >= table.names().size() || table.name(last).equals("column " + (last + 1));
        if (table.separator() == ','
                && table.headed()
                && unnamed
                && last > 0
                && row.cell(last).matches("\\d+")
                && row.cell(last - 1).matches("-?\\d+")) {
            throw new InputException(file.name() + ", line " + row.line()
                    + " has more cells than the header has names: if its numbers have commas, quote them or"
                    + " separate cells with semicolons");
        }
    }

    /** What it understood and skipped, in words. */
    public List<String> notes() {
        StringJoiner understood = new StringJoiner(
                ", ", "Read " + Words.count(rows, "row") + " from line " + table.firstLine() + ": ", ".");
        understood.add(file.text.describe());
        understood.add(readers.get(0).decimalComma ? "decimal commas" : "decimal points");
        understood.add(
                time == null ? "no time column, so each row is a step" : time.describe(dayFirst, file.options.zone()));
        readers.get(0).unit().ifPresent(unit -> understood.add("values in " + unit));
        if (file.holdsValues()) {
            understood.add("each value holding until the next");
        }
        String skipped = Stream.concat(
                        strands.stream().map(strand -> strand.totals.skipped.describe("with a total of others")),
                        Stream.of(
                                skippedRows.describe(time == null ? "with no readings" : "with no time"),
                                skippedCells.describe("with no number"),
                                markedCells.describe("marked bad or given as a code"),
                                markerRows.describe("with a logger's marker")))
                .flatMap(Optional::stream)
                .collect(joining(" and "));
        return Stream.concat(
                        Stream.of(
                                understood.toString(),
                                skipped.isEmpty() ? "" : "Skipped " + skipped + ".",
                                aboutEnds(),
                                outages.note()),
                        file.grid.notes().stream())
                .filter(note -> !note.isEmpty())
                .toList();
    }

    /** Samples may be written so too, so it settles nothing. */
    private String aboutEnds() {
        int column = time == null ? -1 : Math.max(time.date(), time.clock());
        boolean open = file.options.stampsEnds() == null && !file.stampsEnds();
        return open && table.cells(column).anyMatch(cell -> cell.matches("([^:]* )?24:00(:00)?"))
                ? "Its days end with 24:00. If each time ends its period, give --stamps end."
                : "";
    }
}
