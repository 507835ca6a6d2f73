package limbic.tools.show;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;
import limbic.firmware.text.Durations;

/** A CSV file that is safe to open in a spreadsheet. */
public final class CsvOutput implements Closeable {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

    private final CsvWriter writer;

    public CsvOutput(Writer out) {
        writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(out);
    }

    /** Text that would start a formula gets an apostrophe before it. */
    public void row(List<String> cells) {
        writer.writeRecord(
                cells.stream().map(cell -> isFormula(cell) ? "'" + cell : cell).toList());
    }

    private static boolean isFormula(String cell) {
        return !cell.isEmpty()
                && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0
                && !NUMBER.matcher(cell).matches();
    }

    /** Empty if it is missing. */
    public static String number(float value) {
        return Float.isFinite(value) ? plain(Float.toString(value)) : "";
    }

    public static String number(double value) {
        return Double.isFinite(value) ? plain(Double.toString(value)) : "";
    }

    /** To ten digits, which is more than any sensor has. */
    public static String rounded(double value) {
        return Double.isFinite(value) ? number(new BigDecimal(value, new MathContext(10)).doubleValue()) : "";
    }

    /** A meter's total stays in plain digits. */
    private static String plain(String number) {
        if (number.indexOf('E') >= 0 && number.matches(".*E(\\d|1[0-4])")) {
            return new BigDecimal(number).toPlainString();
        }
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    /** A row's time, or its number from 0 where the file has no times. */
    public static String time(long epochMillis, boolean timed, ZoneId zone) {
        return timed ? time(epochMillis, zone) : Long.toString(epochMillis / Durations.SECOND);
    }

    public static String time(long epochMillis, ZoneId zone) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(epochMillis).atZone(zone));
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
