package limbic.tools.table.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.firmware.text.InputException;
import limbic.tools.table.cell.Kind;

/** The first rows of a file, split at the separator that makes the most sense of them. */
record Head(char separator, List<Row> rows) {
    /** Splits nothing, for a file with one column. */
    static final char NO_SEPARATOR = '\u001f';

    private static final int MOST_LINES = RowSource.HEAD_ROWS;
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t]*");

    static Head of(TextFile file) throws IOException {
        List<String> lines = new ArrayList<>();
        try (BufferedReader reader = new BufferedReader(file.open())) {
            int characters = 0;
            for (String line = reader.readLine();
                    line != null && lines.size() < MOST_LINES && characters < MOST_CHARACTERS;
                    line = reader.readLine()) {
                lines.add(line);
                characters += line.length();
            }
        }
        if (lines.stream().allMatch(String::isBlank)) {
            throw new InputException(file.name() + " is empty");
        }
        String text = String.join("\n", lines);
        if (file.workbook().isPresent()) {
            return split(text, Workbook.SEPARATOR, file.name());
        }
        Matcher declared = DECLARATION.matcher(lines.get(0));
        if (declared.matches() && !declared.group(1).equals("\"")) {
            return split(text, declared.group(1).charAt(0), file.name());
        }
        return bestSplit(text, file.name());
    }

    private static Head bestSplit(String text, String name) throws IOException {
        Head whole = split(text, NO_SEPARATOR, name);
        Head best = whole;
        double leastUnread = Double.POSITIVE_INFINITY;
        for (char separator : "\t;|, ".toCharArray()) {
            Head head = text.indexOf(separator) < 0 ? whole : trySplit(text, separator, name, best, whole);
            // Blanks split any text, so they must do much better to count.
            double unread = separator == ' ' ? 2.0 * head.unreadCharacters() : head.unreadCharacters();
            if (head.splitsMostRows() && unread < leastUnread) {
                best = head;
                leastUnread = unread;
            }
        }
        return whole.isOneTitledColumn(best.separator()) ? whole : best;
    }

    /** A quote that only this separator leaves open is no fault of a file that another splits well. */
    private static Head trySplit(String text, char separator, String name, Head best, Head whole) throws IOException {
        try {
            return split(text, separator, name);
        } catch (InputException e) {
            if (best.separator() == NO_SEPARATOR) {
                throw e;
            }
            return whole;
        }
    }

    private static Head split(String text, char separator, String name) throws IOException {
        List<Row> rows = new ArrayList<>();
        Rows.split(new StringReader(text), separator, name, rows::add);
        return new Head(separator, rows);
    }

    private boolean splitsMostRows() {
        List<Row> filled = rows.stream().filter(row -> !row.isBlank()).toList();
        return 3 * filled.stream().filter(row -> row.cells().size() > 1).count() > filled.size();
    }

    private long unreadCharacters() {
        return rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> Kind.of(cell) == Kind.TEXT)
                .mapToLong(cell ->
                        cell.chars().filter(c -> "\t;|, \"".indexOf(c) < 0).count())
                .sum();
    }

    /** "0,25" and "1 234" are two cells, unless the one name above them says otherwise. */
    private boolean isOneTitledColumn(char otherSeparator) {
        List<String> cells = rows.stream()
                .filter(row -> !row.isBlank())
                .map(row -> row.cell(0))
                .toList();
        return !cells.isEmpty()
                && Kind.of(cells.get(0)) == Kind.TEXT
                && (otherSeparator == ' ' || cells.get(0).indexOf(otherSeparator) < 0)
                && cells.stream().skip(1).allMatch(cell -> Kind.of(cell) != Kind.TEXT);
    }
}
