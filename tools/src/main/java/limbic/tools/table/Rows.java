package limbic.tools.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import limbic.firmware.text.InputException;
import org.jspecify.annotations.Nullable;

/** Splits text into rows. A space as the separator means any run of blanks. */
final class Rows implements Closeable {
    private static final int MOST_COLUMNS = 2000;
    private static final int MOST_LINES_IN_A_CELL = 3;

    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final char separator;
    private final String name;
    private long line;

    Rows(Reader text, char separator, String name) {
        this.separator = separator;
        this.name = name;
        reader = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .ignoreDifferentFieldCount(true)
                .acceptCharsAfterQuotes(true)
                .maxBufferSize(4 * LineLimit.LONGEST)
                .ofCsvRecord(text);
        records = reader.iterator();
    }

    /** Null at the end. */
    @Nullable
    Row next() {
        CsvRecord record;
        try {
            if (!records.hasNext()) {
                return null;
            }
            record = records.next();
        } catch (CsvParseException e) {
            throw new InputException(
                    name + ", line " + (line + 1) + ": a quote is never closed, or there are too many columns");
        }
        line = record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String field : record.getFields()) {
            String cell = clean(field);
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        if (cells.size() > MOST_COLUMNS) {
            throw new InputException(name + ", line " + line + ": more than the limit of 2,000 columns");
        }
        return new Row(line, cells);
    }

    private String clean(String field) {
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

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
