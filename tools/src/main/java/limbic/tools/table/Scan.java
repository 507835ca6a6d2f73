package limbic.tools.table;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** One reading of some columns. It first looks as far ahead as it must to settle how dates and numbers are written. */
final class Scan {
    private static final Pattern FOOTER =
            Pattern.compile("(?iu)(#|```|(grand )?tota|sum|gesamt|mean|average|avg|min|max|count).*");
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2149;

    private final DataFile file;
    private final Layout layout;
    private final @Nullable TimeColumn time;
    private final List<String> columns;
    private final int[] positions;
    private final int entityColumn;
    private final boolean[] decimalCommas;
    private final LocalTimes[] localTimes;
    private final Skips skippedRows = new Skips("row");
    private final Skips skippedCells = new Skips("cell");
    private boolean dayFirst = true;
    private long rows;

    Scan(DataFile file, List<String> columns) {
        this.file = file;
        this.columns = columns;
        layout = file.layout();
        time = file.time();
        entityColumn = file.entityColumn();
        positions = columns.stream()
                .mapToInt(name -> file.holdsValues()
                        ? file.position("state")
                        : layout.names().indexOf(name))
                .toArray();
        decimalCommas = new boolean[positions.length];
        localTimes = new LocalTimes[positions.length];
        Arrays.setAll(localTimes, column -> new LocalTimes(file.options().zone()));
    }

    List<String> run(DataFile.Sink sink) throws IOException {
        settleConventions();
        double[] values = new double[positions.length];
        file.forEachRow(row -> {
            int only = entityColumn < 0 ? 0 : columns.indexOf(row.cell(entityColumn));
            OptionalLong epochMillis = only < 0 ? OptionalLong.empty() : timeOf(row, only);
            if (epochMillis.isPresent()) {
                refuseSplitNumbers(row);
                Arrays.setAll(values, c -> entityColumn < 0 || c == only ? valueOf(row, c) : DataFile.UNCHANGED);
                sink.accept(epochMillis.getAsLong(), values);
                rows++;
            }
            return true;
        });
        if (skippedRows.count() > Math.max(rows / 4, 20)) {
            throw new InputException(file.name() + ", " + skippedRows.first()
                    + " is not a date like those before it, nor are " + Words.count(skippedRows.count() - 1, "more row")
                    + ": keep one table and one way of writing dates in the file");
        }
        return notes();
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
        }
    }

    private OptionalLong timeOf(Row row, int series) {
        if (time == null) {
            if (FOOTER.matcher(row.cell(0)).matches()
                    || row.cell(0).equals(layout.names().get(0))) {
                skippedRows.add(row.line(), row.cell(0));
                return OptionalLong.empty();
            }
            return OptionalLong.of(rows * Durations.SECOND);
        }
        Stamp stamp = time.read(row);
        LocalDateTime local =
                stamp == null || stamp.year() < FIRST_YEAR || stamp.year() > LAST_YEAR ? null : stamp.local(dayFirst);
        if (stamp == null || local == null) {
            skippedRows.add(row.line(), (row.cell(time.date()) + " " + row.cell(time.clock())).strip());
            return OptionalLong.empty();
        }
        return OptionalLong.of(localTimes[series].epochMillis(local, stamp.offset()));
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

    private double valueOf(Row row, int column) {
        String cell = row.cell(positions[column]);
        double value = Numbers.parse(cell, decimalCommas[column]);
        if (Double.isNaN(value) && !Numbers.isMissing(cell)) {
            skippedCells.add(row.line(), cell);
        }
        return value;
    }

    private List<String> notes() {
        StringJoiner understood = new StringJoiner(
                ", ", "Read " + Words.count(rows, "row") + " from line " + layout.firstLine() + ": ", ".");
        understood.add(file.charset().name());
        understood.add(
                switch (layout.separator()) {
                    case Head.NO_SEPARATOR -> "one column";
                    case '\t' -> "separated by tabs";
                    case ' ' -> "separated by blanks";
                    default -> "separated by " + Words.quote(String.valueOf(layout.separator()));
                });
        understood.add(decimalCommas[0] ? "decimal commas" : "decimal points");
        understood.add(time == null ? "no time column, so each row is a step" : describe(time));
        if (file.holdsValues()) {
            understood.add("each value holding until the next");
        }
        String skipped = Stream.of(
                        skippedRows.describe(time == null ? "with no readings" : "with no time"),
                        skippedCells.describe("with no number"))
                .flatMap(Optional::stream)
                .collect(joining(" and "));
        return skipped.isEmpty()
                ? List.of(understood.toString())
                : List.of(understood.toString(), "Skipped " + skipped + ".");
    }

    private String describe(TimeColumn found) {
        Stamp first = found.read(layout.sample().get(0));
        return "time from " + Words.quote(layout.names().get(found.date()))
                + (found.clock() < 0 ? "" : " and " + Words.quote(layout.names().get(found.clock())))
                + (first != null && first.ambiguous() ? dayFirst ? ", day first" : ", month first" : "")
                + (first != null && first.offset() == null
                        ? " in " + file.options().zone().getId().replaceFirst("^Z$", "UTC")
                        : "");
    }
}
