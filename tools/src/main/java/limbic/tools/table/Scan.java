package limbic.tools.table;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** One reading of some columns. It first looks as far ahead as it must to settle how dates and numbers are written. */
final class Scan {
    private static final Pattern FOOTER =
            Pattern.compile("(?iu)(#|```|(grand )?tota|sum|gesamt|mean|average|avg|min|max|count).*");

    interface TimedVisitor {
        void visit(Row row, long epochMillis) throws IOException;
    }

    /** The columns that share their times: those of one table, or one entity's. */
    private record Strand(List<Integer> places, RowTimes times, Totals totals) {}

    private final DataFile file;
    private final Layout layout;

    /** Of the first column. */
    private final @Nullable TimeColumn time;

    private final List<String> columns;
    private final int[] positions;
    private final int unitColumn;
    private final boolean[] decimalCommas;
    private final Set<String> units = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Skips skippedRows = new Skips("row");
    private final Skips skippedCells = new Skips("cell");
    private final Skips markedCells = new Skips("reading");
    private final Skips markerRows = new Skips("row");
    private final List<ColumnValues> readers = new ArrayList<>();
    private final List<Strand> strands = new ArrayList<>();
    final List<Interleaved> labels;
    private boolean dayFirst = true;
    private long rows;
    boolean spansPeriods;

    Scan(DataFile file, List<String> columns) {
        this.file = file;
        this.columns = columns;
        layout = file.layout();
        positions = columns.stream().mapToInt(file::positionOf).toArray();
        time = file.timeOf(positions[0]);
        unitColumn = IntStream.range(
                        0,
                        file.holdsValues() || (file.hasTags() && columns.size() > 1) || file.hasTablesSideBySide()
                                ? 0
                                : layout.names().size())
                .filter(c -> layout.kind(c) == Kind.TEXT
                        && MixedSeries.namesAUnit(layout.names().get(c)))
                .findFirst()
                .orElse(-1);
        decimalCommas = new boolean[positions.length];
        labels = file.hasTags() || file.hasTablesSideBySide() ? List.of() : Interleaved.of(layout);
    }

    List<String> run(DataFile.Sink sink, List<String> summed) throws IOException {
        settleConventions();
        ColumnValues.shareAUnit(summed.stream()
                .map(columns::indexOf)
                .filter(place -> place >= 0)
                .map(readers::get)
                .toList());
        findStrands(sink);
        double[] values = new double[positions.length];
        file.forEachRow(row -> {
            if (file.roles().isMarker(row)) {
                markerRows.add(row.line(), row.cell(file.roles().tag()));
                endHeldValues(row, values);
                return true;
            }
            if (time == null) {
                takeUntimed(row, values, sink);
            }
            for (Strand strand : strands) {
                take(row, strand, values);
            }
            return true;
        });
        for (Strand strand : strands) {
            strand.totals.finish();
        }
        if (units.size() > 1) {
            throw MixedSeries.refusal(file, unitColumn, units, UnaryOperator.identity());
        }
        if (skippedRows.count() > Math.max(rows / 4, 20)) {
            throw new InputException(file.name() + ", " + skippedRows.first()
                    + " is not a date like those before it, nor are " + Words.count(skippedRows.count() - 1, "more row")
                    + ": keep one way of writing dates in the file");
        }
        return notes();
    }

    /** Those of the first column. */
    void forEachTimedRow(TimedVisitor visitor) throws IOException {
        settleConventions();
        findStrands((epochMillis, values) -> {});
        file.forEachRow(row -> {
            OptionalLong epochMillis = strands.get(0).times.epochMillis(row);
            if (epochMillis.isPresent() && file.belongsTo(row, columns.get(0))) {
                visitor.visit(row, epochMillis.getAsLong());
            }
            return true;
        });
    }

    private void findStrands(DataFile.Sink sink) throws IOException {
        Map<Object, List<Integer>> places = new LinkedHashMap<>();
        for (int c = 0; c < positions.length && time != null; c++) {
            Object shared = file.hasTags() || file.isSparse() ? c : Objects.requireNonNull(file.timeOf(positions[c]));
            places.computeIfAbsent(shared, first -> new ArrayList<>()).add(c);
        }
        for (List<Integer> own : places.values()) {
            TimeColumn its = Objects.requireNonNull(file.timeOf(positions[own.get(0)]));
            strands.add(new Strand(
                    own, new RowTimes(file, its, dayFirst), new Totals(file.wantedSample(), !file.hasTags(), sink)));
        }
    }

    private void take(Row row, Strand strand, double[] values) throws IOException {
        int first = strand.places.get(0);
        boolean others = file.hasTags()
                ? !file.belongsTo(row, columns.get(first))
                : row.cell(positions[first]).isEmpty()
                        && (file.isSparse()
                                || (file.hasTablesSideBySide()
                                        && strand.times.text(row).isEmpty()));
        if (others) {
            return;
        }
        OptionalLong epochMillis = strand.times.epochMillis(row);
        if (epochMillis.isEmpty()) {
            skippedRows.add(row.line(), strand.times.text(row));
            return;
        }
        refuseSplitNumbers(row);
        Arrays.fill(values, DataFile.UNCHANGED);
        for (int place : strand.places) {
            values[place] = readers.get(place).of(row, skippedCells, markedCells);
        }
        if (!row.cell(unitColumn).isEmpty() && Double.isFinite(values[first]) && units.size() < 20) {
            units.add(row.cell(unitColumn));
        }
        if (Double.isFinite(values[first])) {
            labels.forEach(column -> column.see(row));
        }
        long spanMillis = strand.times.spanMillis(row);
        spansPeriods |= spanMillis > 0;
        strand.totals.accept(row, epochMillis.getAsLong(), spanMillis, values);
        rows++;
    }

    /** A logger that starts or stops knows no value. */
    private void endHeldValues(Row marker, double[] values) throws IOException {
        for (Strand strand : strands) {
            OptionalLong epochMillis = strand.times.epochMillis(marker);
            if (epochMillis.isPresent()) {
                Arrays.setAll(values, c -> strand.places.contains(c) ? Double.NaN : DataFile.UNCHANGED);
                strand.totals.accept(marker, epochMillis.getAsLong(), 0, values);
            }
        }
    }

    private void takeUntimed(Row row, double[] values, DataFile.Sink sink) throws IOException {
        if (FOOTER.matcher(row.cell(0)).matches()
                || row.cell(0).equals(layout.names().get(0))) {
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
        Boolean givenComma = file.options().decimalComma();
        DayOrder order = new DayOrder(
                file.name(),
                time == null ? Boolean.valueOf(true) : file.options().dayFirst());
        List<DecimalMark> marks =
                Stream.generate(DecimalMark::new).limit(positions.length).toList();
        file.forEachRow(row -> {
            Stamp stamp = time == null || order.isSettled() ? null : time.read(row);
            if (time != null && stamp != null) {
                order.see(stamp, row.line(), row.cell(time.date()));
            }
            boolean settled = order.isSettled();
            for (int c = 0; c < positions.length && givenComma == null; c++) {
                marks.get(c).see(row.cell(positions[c]), row.line());
                settled &= marks.get(c).isSettled();
            }
            return !settled;
        });
        dayFirst = order.dayFirst();
        DecimalMark wholeFile = new DecimalMark();
        layout.sample().forEach(row -> row.cells().forEach(cell -> wholeFile.see(cell, row.line())));
        for (int c = 0; c < positions.length; c++) {
            decimalCommas[c] =
                    givenComma != null ? givenComma : marks.get(c).isComma(wholeFile, layout.separator(), file.name());
            String column = columns.get(c);
            readers.add(new ColumnValues(file, column, positions[c], decimalCommas[c]));
        }
    }

    /** An unquoted 1,5 between commas would otherwise read as 1, and shift every later column. */
    private void refuseSplitNumbers(Row row) {
        int last = row.width() - 1;
        boolean unnamed =
                last >= layout.names().size() || layout.names().get(last).equals("column " + (last + 1));
        if (layout.separator() == ','
                && layout.headed()
                && unnamed
                && last > 0
                && row.cell(last).matches("\\d+")
                && row.cell(last - 1).matches("-?\\d+")) {
            throw new InputException(file.name() + ", line " + row.line()
                    + " has more cells than the header has names: if its numbers have commas, quote them or"
                    + " separate cells with semicolons");
        }
    }

    private List<String> notes() {
        StringJoiner understood = new StringJoiner(
                ", ", "Read " + Words.count(rows, "row") + " from line " + layout.firstLine() + ": ", ".");
        understood.add(form());
        understood.add(decimalCommas[0] ? "decimal commas" : "decimal points");
        understood.add(time == null ? "no time column, so each row is a step" : describe(time));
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
        return Stream.of(understood.toString(), skipped.isEmpty() ? "" : "Skipped " + skipped + ".", aboutEnds())
                .filter(note -> !note.isEmpty())
                .toList();
    }

    /** How it is written, in words. */
    private String form() {
        TextFile text = file.text();
        if (text.workbook().isPresent()) {
            return "a workbook";
        }
        if (text.isGreenButton()) {
            return "Green Button XML";
        }
        return text.charset().name() + ", "
                + switch (layout.separator()) {
                    case Head.NO_SEPARATOR -> "one column";
                    case '\t' -> "separated by tabs";
                    case ' ' -> "separated by blanks";
                    default -> "separated by " + Words.quote(String.valueOf(layout.separator()));
                };
    }

    /** Samples may be written so too, so it settles nothing. */
    private String aboutEnds() {
        int column = time == null ? -1 : Math.max(time.date(), time.clock());
        boolean open = file.options().stampsEnds() == null && !file.stampsEnds();
        return open && layout.sample().stream().anyMatch(row -> row.cell(column).matches("([^:]* )?24:00(:00)?"))
                ? "Its days end with 24:00. If each time ends its period, give --stamps end."
                : "";
    }

    private String describe(TimeColumn found) {
        Stamp first = found.read(file.layoutOf(found).sample().get(0));
        Numbering numbering = found.numbering();
        return "time from " + Words.quote(layout.names().get(found.date()))
                + (found.clock() < 0 ? "" : " and " + Words.quote(layout.names().get(found.clock())))
                + (numbering == null
                        ? ""
                        : " and " + Words.quote(layout.names().get(numbering.column())) + ", whose " + numbering.first()
                                + " begins at midnight")
                + (first != null && first.ambiguous() ? dayFirst ? ", day first" : ", month first" : "")
                + (first != null && first.offset() == null
                        ? " in " + file.zoneOf(found).getId().replaceFirst("^Z$", "UTC")
                        : "");
    }
}
