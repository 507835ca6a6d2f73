package limbic.tools.show;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.Words;

/** Rows in aligned columns: numbers to the right, and words to the left. */
public final class TextTable {
    private static final Pattern NUMERIC = Pattern.compile("[-+]?\\d[\\d,.e+-]*( ?\\S{1,3})?|unknown|-|");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... header) {
        add(header);
    }

    public void add(String... cells) {
        add(List.of(cells));
    }

    public void add(List<String> cells) {
        rows.add(cells.stream().map(Words::printable).toList());
    }

    /** The header first. */
    public List<List<String>> rows() {
        return Collections.unmodifiableList(rows);
    }

    public boolean isNumeric(int column) {
        return rows.stream()
                .skip(1)
                .allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
    }

    @Override
    public String toString() {
        String format = IntStream.range(0, rows.get(0).size())
                .mapToObj(c -> "%" + (isNumeric(c) ? "" : "-")
                        + rows.stream().mapToInt(row -> row.get(c).length()).reduce(1, Math::max) + "s")
                .collect(joining("  "));
        return rows.stream()
                .map(row -> String.format(format, row.toArray()).stripTrailing())
                .collect(joining("\n"));
    }
}
