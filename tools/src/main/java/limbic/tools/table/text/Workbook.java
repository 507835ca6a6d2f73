package limbic.tools.table.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.Kind;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of an xlsx file, written out as text with ISO dates, a line for each row.
 *
 * @param note says which sheet, if there are several
 */
record Workbook(Path text, String note) {
    static final char SEPARATOR = '\t';

    private static final int LEAST_TABLE_ROWS = 5;

    /** Quoted text, escapes, and what is in brackets but for elapsed hours. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|_.|\\[(?!hh?])[^]]*]");

    /** The numbers of the built-in formats of dates, and of times of day. */
    private static final Pattern DATE_IDS = Pattern.compile("1[4-7]|22|2[7-9]|3[01]|36|5[0-8]");

    private static final Pattern CLOCK_IDS = Pattern.compile("1[89]|2[01]|3[2-5]|4[5-7]");

    /** {@code wanted} counts from 1. Without it, the first sheet that has a table of times is read. */
    static Workbook read(Path file, String name, @Nullable Integer wanted) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            String listed = IntStream.range(0, sheets.size())
                    .limit(20)
                    .mapToObj(s -> s + 1 + " " + Words.quote(sheets.get(s).getName()))
                    .collect(Collectors.joining(", "));
            if (wanted != null && wanted > sheets.size() && sheets.size() > 1) {
                throw new InputException(name + " has no sheet " + wanted + ": its sheets are " + listed);
            }
            int chosen = sheets.size() == 1 ? 0 : wanted != null ? wanted - 1 : firstTable(book, sheets);
            String note = "Read sheet " + (chosen + 1) + ". --table chooses among " + listed + ".";
            return new Workbook(write(book, sheets.get(chosen)), sheets.size() > 1 ? note : "");
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(name + " is no xlsx workbook, or is damaged: save the sheet as CSV");
        } catch (OutOfMemoryError e) {
            throw new InputException(name + " has more text than fits in memory: save the sheet as CSV");
        }
    }

    private static int firstTable(ReadableWorkbook book, List<Sheet> sheets) throws IOException {
        for (int s = 0; s < sheets.size(); s++) {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheets.get(s).openStream()) {
                long timed = rows.limit(RowSource.HEAD_ROWS)
                        .map(row -> row.stream()
                                .map(cell -> Kind.of(text(book, cell)))
                                .toList())
                        .filter(kinds -> kinds.contains(Kind.DATE) && kinds.contains(Kind.NUMBER))
                        .count();
                if (timed >= LEAST_TABLE_ROWS) {
                    return s;
                }
            }
        }
        return 0;
    }

    private static Path write(ReadableWorkbook book, Sheet sheet) throws IOException {
        Path text = Scratch.file();
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream();
                BufferedWriter out = Files.newBufferedWriter(text)) {
            long line = 1;
            long characters = 0;
            for (var each = rows.iterator(); each.hasNext(); line++) {
                var row = each.next();
                for (; line < Math.min(row.getRowNum(), 1 << 20); line++) {
                    out.write('\n');
                }
                // Formatting often reaches far to the right of the data.
                String cells = row.stream()
                        .map(cell -> text(book, cell))
                        .collect(Collectors.joining(String.valueOf(SEPARATOR)))
                        .stripTrailing();
                characters += cells.length();
                if (characters > 1L << 30) {
                    throw new InputException("a sheet has more than the limit of 1 GiB of text");
                }
                out.write(cells + "\n");
            }
        }
        return text;
    }

    private static String text(ReadableWorkbook book, @Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            Object value =
                    Objects.requireNonNullElse(cell.getValue(), Objects.requireNonNullElse(cell.getRawValue(), ""));
            return value instanceof Boolean flag
                    ? (flag ? "1" : "0")
                    : value.toString().replaceAll("[\\s\"]+", " ");
        }
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        String id = String.valueOf(cell.getDataFormatId());
        boolean date = DATE_IDS.matcher(id).matches() || (format.matches(".*[dy].*") && !format.equals("standard"));
        boolean clock = CLOCK_IDS.matcher(id).matches() || format.contains("h");
        double days = number.doubleValue();
        return (date || clock) && days >= 0 && days < 100_000
                ? time(days, book.isDate1904())
                : Double.toString(days).replaceFirst("\\.0$", "");
    }

    /** A fraction of a day is seldom exact, so it is rounded to the millisecond. */
    private static String time(double days, boolean from1904) {
        long millis = Math.round(days * Durations.DAY);
        if (millis <= Durations.DAY) {
            return millis == Durations.DAY
                    ? "24:00"
                    : LocalTime.ofNanoOfDay(millis * Durations.NANOS_PER_MILLI).toString();
        }
        // Days that were added up row by row drift by some milliseconds.
        long second = Math.round(millis / 1000.0) * 1000;
        return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plus(Duration.ofMillis(Math.abs(second - millis) <= 9 ? second : millis))
                .toString();
    }
}
