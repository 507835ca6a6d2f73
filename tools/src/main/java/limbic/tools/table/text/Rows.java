package limbic.tools.table.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import limbic.firmware.text.InputException;

/** Splits text into rows. A space as the separator means any run of blanks. */
final class Rows {
    private static final int MOST_COLUMNS = 2000;
    private static final int MOST_LINES_IN_A_CELL = 3;

    private Rows() {}

    static void split(Reader text, char separator, String name, RowSource.Visitor visitor) throws IOException {
        long line = 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .ignoreDifferentFieldCount(true)
                .acceptCharsAfterQuotes(true)
                .maxBufferSize(4 * LineLimit.LONGEST)
                .ofCsvRecord(text)) {
            for (CsvRecord record : reader) {
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                for (String field : record.getFields()) {
                    cells.add(clean(field, name, line));
                }
                cells.removeIf(cell -> separator == ' ' && cell.isEmpty());
                if (cells.size() > MOST_COLUMNS) {
                    throw new InputException(name + ", line " + line + ": more than the limit of 2,000 columns");
                }
                if (!visitor.visit(new Row(line, cells))) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            throw new InputException(
                    name + ", line " + (line + 1) + ": a quote is never closed, or there are too many columns");
        } catch (UncheckedIOException e) {
            throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
        }
    }

    private static String clean(String field, String name, long line) {
        String cell = field.strip();
        if (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0) {
            if (field.lines().count() > MOST_LINES_IN_A_CELL) {
                throw new InputException(name + ", line " + line + ": a quote is not closed on its line");
            }
            cell = cell.replaceAll("\\s+", " ");
        }
        // Quotes survive the parser after a blank, or in a spreadsheet's ="0012".
        int opening = cell.startsWith("=\"") ? 2 : cell.startsWith("\"") ? 1 : 0;
        return opening > 0 && cell.length() > opening && cell.endsWith("\"")
                ? cell.substring(opening, cell.length() - 1).strip()
                : cell;
    }
}
