package limbic.tools.table;

import java.io.IOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.CellUnit;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/** Turns one series' cells into readings, in one unit, without those that are marked bad or are codes. */
final class ColumnValues {
    /** What loggers write for no reading: all nines, or the end of a register's range. */
    private static final Set<Double> CODES = Set.of(
            -999.0,
            -999.9,
            -999.99,
            -9999.0,
            -9999.9,
            -9999.99,
            -99_999.0,
            -999_999.0,
            -6999.0,
            -7999.0,
            -32_767.0,
            -32_768.0,
            -2_147_483_648.0,
            9999.0,
            9999.9,
            99_999.0,
            999_999.0,
            32_767.0,
            65_535.0,
            2_147_483_647.0,
            4_294_967_295.0);

    /** netCDF's fill value, SCPI's overload and the largest float all lie above this. */
    private static final double LEAST_FLOAT_CODE = 9.9e36;

    /** Such a number is a reading after all if the range of the others comes within this share of it. */
    private static final double NEAR_SHARE = 0.2;

    private final DataFile file;
    private final Series series;
    final boolean decimalComma;
    private final Predicate<Row> bad;
    private final DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    private boolean surveyed;
    private long withAUnit;

    /** Numbers without one, but for 0, which is the same in any. */
    private long bare;

    /** What readings are given in, and what a number without one is in. */
    private @Nullable CellUnit unit;

    private @Nullable CellUnit bareUnit;

    ColumnValues(DataFile file, Series series, boolean decimalComma) {
        this.file = file;
        this.series = series;
        this.decimalComma = decimalComma;
        bad = file.quality.badRows(series.column());
    }

    /** NaN if it has no reading. What was there instead is added to {@code unread} or to {@code marked}. */
    double of(Row row, Skips unread, Skips marked) throws IOException {
        String cell = row.cell(series.column());
        double value = Numbers.parse(cell, decimalComma);
        if (Double.isNaN(value)) {
            if (!Numbers.isMissing(cell)) {
                unread.add(row.line(), cell);
            }
            return value;
        }
        CellUnit written = CellUnit.of(cell);
        if (!surveyed && (written != null || looksLikeACode(value))) {
            survey();
        }
        double margin = NEAR_SHARE * Math.abs(value);
        boolean apart = value + margin < others.getMin() || value - margin > others.getMax();
        if (bad.test(row) || (looksLikeACode(value) && apart)) {
            marked.add(row.line(), row.text());
            return Double.NaN;
        }
        CellUnit from = written == null ? bareUnit : written;
        return from == null || unit == null ? value : from.convert(value, unit);
    }

    Optional<String> unit() {
        return knownUnit().map(CellUnit::name).filter(name -> !name.isEmpty());
    }

    private static boolean looksLikeACode(double value) {
        return CODES.contains(value) || Math.abs(value) >= LEAST_FLOAT_CODE;
    }

    /** Few files have units or codes, so only those are read one more time. */
    private void survey() throws IOException {
        surveyed = true;
        file.forEachRow(row -> {
            double value = series.rows().test(row) && !bad.test(row)
                    ? Numbers.parse(row.cell(series.column()), decimalComma)
                    : Double.NaN;
            if (!Double.isNaN(value) && !looksLikeACode(value)) {
                others.accept(value);
                see(row, value);
            }
            return true;
        });
        if (bare > 0 && withAUnit > 0 && unit != null) {
            unit = unitOfBareNumbers(unit);
        }
        bareUnit = bareUnit != null ? bareUnit : unit;
    }

    private CellUnit unitOfBareNumbers(CellUnit written) {
        CellUnit named = written.base().isEmpty() ? CellUnit.NONE : CellUnit.inHeader(series.name());
        if (named != null && named.base().equals(written.base())) {
            return named;
        }
        if (bare > withAUnit && written.size() != 1) {
            throw new InputException("in " + file.name() + ", most numbers of " + Words.quote(series.name())
                    + " have no unit, and some are in " + written.name()
                    + ": put the unit of the others in the header, as in 'power (W)'");
        }
        return written;
    }

    /** The terms of a sum. Those that have units, in their cells or their headers, take the first's. */
    static void shareAUnit(List<ColumnValues> terms) throws IOException {
        for (ColumnValues term : terms) {
            if (term.file.table.cells(term.series.column()).anyMatch(cell -> CellUnit.of(cell) != null)) {
                term.survey();
            }
            boolean tagged = !Series.ALL_ROWS.equals(term.series.rows());
            if (term.unit == null && (tagged || term.unitInTheHeader() == null)) {
                term.findTheUnitInItsRows();
            }
            // A header's last word may only look like a unit, as in "phase A", so only those of energy can clash.
            CellUnit named = term.unitInTheHeader();
            term.unit = term.unit == null && named != null && named.isOfEnergy() ? named : term.unit;
        }
        List<CellUnit> sure =
                terms.stream().flatMap(term -> Stream.ofNullable(term.unit)).toList();
        if (sure.stream().map(CellUnit::base).distinct().count() > 1) {
            throw new InputException("the terms of the sum are in "
                    + Words.list(sure.stream().map(CellUnit::name).toList()) + ", which cannot be added");
        }
        Map<String, CellUnit> firstByBase = new HashMap<>();
        for (ColumnValues term : terms) {
            CellUnit own = term.unit != null ? term.unit : term.unitInTheHeader();
            if (own != null) {
                term.bareUnit = own;
                term.unit = firstByBase.computeIfAbsent(own.base(), base -> own);
            }
        }
    }

    /** In its name, or in a row of units below that. */
    private @Nullable CellUnit unitInTheHeader() {
        return Stream.concat(
                        Stream.of(series.name()), file.table.above().stream().map(row -> row.cell(series.column())))
                .flatMap(name -> Stream.ofNullable(CellUnit.inHeader(name)))
                .findFirst()
                .orElse(null);
    }

    /** In the nearest column of units after its own, or else before. */
    private void findTheUnitInItsRows() throws IOException {
        int column = series.table().columns(Kind.TEXT).stream()
                .filter(c -> Labels.namesAUnit(file.table.name(c)))
                .min(Comparator.<Integer, Boolean>comparing(c -> c < series.column())
                        .thenComparing(c -> Math.abs(c - series.column())))
                .orElse(-1);
        file.forEachRow(row -> {
            if (series.rows().test(row) && row.kind(column) == Kind.TEXT) {
                unit = CellUnit.named(row.cell(column));
            }
            return unit == null && column >= 0;
        });
    }

    Optional<CellUnit> knownUnit() {
        return Optional.ofNullable(unit);
    }

    private void see(Row row, double value) {
        CellUnit written = CellUnit.of(row.cell(series.column()));
        bare += written == null && value != 0 ? 1 : 0;
        withAUnit += written == null ? 0 : 1;
        if (written != null && unit != null && !written.base().equals(unit.base())) {
            throw new InputException(
                    file.name() + ", line " + row.line() + ": " + Words.quote(row.cell(series.column()))
                            + " cannot be converted to " + unit.name() + ": keep one kind of unit in a column");
        }
        if (written != null && (unit == null || written.isPlainerThan(unit))) {
            unit = written;
        }
    }
}
