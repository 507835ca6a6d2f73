package limbic.tools.table;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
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
    private final Predicate<Row> own;
    private final int position;
    private final boolean decimalComma;
    private final Predicate<Row> bad;
    private final DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    private boolean surveyed;
    private boolean bare;
    private @Nullable CellUnit unit;

    ColumnValues(DataFile file, Predicate<Row> own, int position, boolean decimalComma) {
        this.file = file;
        this.own = own;
        this.position = position;
        this.decimalComma = decimalComma;
        bad = file.roles().badRows(position);
    }

    /** NaN if it has no reading. What was there instead is added to {@code unread} or to {@code marked}. */
    double of(Row row, Skips unread, Skips marked) throws IOException {
        String cell = row.cell(position);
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
            marked.add(row.line(), String.join(" ", row.cells()).strip());
            return Double.NaN;
        }
        return written == null || unit == null ? value : written.convert(value, unit);
    }

    Optional<String> unit() {
        return Optional.ofNullable(unit).map(CellUnit::name).filter(name -> !name.isEmpty());
    }

    private static boolean looksLikeACode(double value) {
        return CODES.contains(value) || Math.abs(value) >= LEAST_FLOAT_CODE;
    }

    /** Few files have units or codes, so only those are read one more time. */
    private void survey() throws IOException {
        surveyed = true;
        file.forEachRow(row -> {
            double value =
                    own.test(row) && !bad.test(row) ? Numbers.parse(row.cell(position), decimalComma) : Double.NaN;
            if (!Double.isNaN(value) && !looksLikeACode(value)) {
                others.accept(value);
                see(row);
            }
            return true;
        });
        if (bare && unit != null && unit.base().isEmpty()) {
            unit = CellUnit.NONE;
        }
    }

    private void see(Row row) {
        CellUnit written = CellUnit.of(row.cell(position));
        bare |= written == null;
        if (written != null && unit != null && !written.base().equals(unit.base())) {
            throw new InputException(file.name() + ", line " + row.line() + ": " + Words.quote(row.cell(position))
                    + " cannot be converted to " + unit.name() + ": keep one kind of unit in a column");
        }
        if (written != null && (unit == null || written.isPlainerThan(unit))) {
            unit = written;
        }
    }
}
