package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.text.Row;
import limbic.tools.table.text.RowSource;

/** Keeps the rows that {@code --where} asks for. Of several conditions on one column, any one will do. */
final class RowFilter {
    private static final int MOST_LISTED = 41;

    private record Condition(String text, boolean whole) {
        boolean isMetBy(String written) {
            String cell = written.replace('\u00a0', ' ');
            return cell.regionMatches(true, 0, text, 0, text.length()) && (!whole || cell.length() == text.length());
        }
    }

    private final Map<Integer, List<Condition>> conditions = new LinkedHashMap<>();
    private final Table table;

    RowFilter(List<String> where, Table table, String fileName) {
        this.table = table;
        for (String given : where) {
            // A column's own name may have an equals sign.
            int split = table.names().stream()
                    .filter(name -> given.startsWith(name + "="))
                    .mapToInt(String::length)
                    .max()
                    .orElse(given.indexOf('='));
            if (split <= 0) {
                throw new InputException("--where takes COLUMN=TEXT, not " + Words.quote(given));
            }
            boolean whole = given.startsWith("==", split);
            conditions
                    .computeIfAbsent(
                            Names.find(given.substring(0, split), table.names(), fileName), first -> new ArrayList<>())
                    .add(new Condition(
                            given.substring(split + (whole ? 2 : 1))
                                    .replace('\u00a0', ' ')
                                    .strip(),
                            whole));
        }
    }

    /** Whether it names several labels of that column. */
    boolean chooses(int column) {
        List<Condition> own = conditions.getOrDefault(column, List.of());
        return own.size() > 1;
    }

    boolean concerns(int column) {
        return conditions.containsKey(column);
    }

    boolean keeps(Row row) {
        for (Map.Entry<Integer, List<Condition>> column : conditions.entrySet()) {
            if (column.getValue().stream().noneMatch(condition -> condition.isMetBy(row.cell(column.getKey())))) {
                return false;
            }
        }
        return true;
    }

    /** Refuses conditions that no row meets, with what their columns hold. */
    void check(RowSource rows, String fileName) throws IOException {
        Map<Integer, Set<String>> seen = new LinkedHashMap<>();
        boolean[] kept = {conditions.isEmpty()};
        if (!kept[0]) {
            rows.forEach(row -> {
                for (int column : conditions.keySet()) {
                    Set<String> cells = seen.computeIfAbsent(column, first -> new LinkedHashSet<>());
                    if (cells.size() < MOST_LISTED) {
                        cells.add(Words.quote(row.cell(column)));
                    }
                }
                kept[0] = keeps(row);
                return !kept[0];
            });
        }
        if (!kept[0]) {
            throw new InputException("no row of " + fileName + " meets --where: "
                    + seen.entrySet().stream()
                            .map(column -> Words.quote(table.name(column.getKey())) + " holds "
                                    + Words.list(column.getValue()))
                            .collect(Collectors.joining(", and ")));
        }
    }
}
