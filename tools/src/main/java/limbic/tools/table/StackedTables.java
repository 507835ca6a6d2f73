package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.text.Row;
import limbic.tools.table.text.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * The tables that stand under each other in a file. Blocks under the same header and title are one table, as when each
 * day has its own, unless they begin at the same time.
 */
final class StackedTables {
    /** A file with more is one table with much noise in it. */
    private static final int MOST_TABLES = 100;

    private static final int MOST_BLOCKS = 100_000;
    private static final int MOST_HEADING_ROWS = 16;

    /** Fewer rows are a summary or a legend. */
    private static final int LEAST_ROWS = 3;

    /** A table so many times as long as all others is the one that is meant. */
    private static final int DOMINANCE = 10;

    private static final class Part {
        final List<Row> heading;
        final List<String> header;
        final String title;
        final long firstLine;
        final Set<List<String>> firstTimes = new HashSet<>();
        long rows;

        Part(List<Row> heading, List<String> header, String title, long firstLine) {
            this.heading = List.copyOf(heading);
            this.header = header;
            this.title = title;
            this.firstLine = firstLine;
        }
    }

    private final RowSource source;
    private final String name;
    private final List<Part> tables = new ArrayList<>();

    /** By the line at which each block begins. */
    private final NavigableMap<Long, Part> blocks = new TreeMap<>();

    private final List<Row> pending = new ArrayList<>();
    private @Nullable Part current;
    private boolean whole = true;

    StackedTables(RowSource source, String name) throws IOException {
        this.source = source;
        this.name = name;
        source.forEach(this::see);
        if (tables.size() > MOST_TABLES || blocks.size() > MOST_BLOCKS) {
            tables.clear();
        }
        Map<List<String>, Long> rows = rowsByHeader();
        whole = !tables.removeIf(table -> rows.getOrDefault(table.header, 0L) < LEAST_ROWS) || tables.isEmpty();
    }

    private boolean see(Row row) {
        if (!isData(row)) {
            if (pending.size() == MOST_HEADING_ROWS) {
                pending.remove(0);
            }
            pending.add(row);
            return true;
        }
        if (current == null || !pending.stream().allMatch(Row::isBlank)) {
            current = tableFor(row);
            blocks.put(row.line(), current);
        }
        pending.clear();
        current.rows++;
        return tables.size() <= MOST_TABLES && blocks.size() <= MOST_BLOCKS;
    }

    /** It must be quick, since it sees every row. */
    private static boolean isData(Row row) {
        int figures = 0;
        for (String cell : row.cells()) {
            figures += startsWithAFigure(cell) ? 1 : 0;
        }
        if (figures != 1 || startsWithAFigure(row.cell(0))) {
            return figures > 0;
        }
        // A name and a date alone are a line of a title.
        return row.cells().stream()
                .anyMatch(cell -> (row.cells().size() > 2 || !startsWithAFigure(cell)) && Dates.parse(cell) != null);
    }

    private static boolean startsWithAFigure(String cell) {
        int first = cell.startsWith("-") || cell.startsWith(".") ? 1 : 0;
        return cell.length() > first && Character.isDigit(cell.charAt(first));
    }

    private Part tableFor(Row first) {
        Optional<Row> headerRow = headerRow(first);
        List<String> header = headerRow
                .map(row -> row.cells().subList(0, row.width()))
                .orElse(current == null ? List.of() : current.header);
        String title = pending.stream()
                .filter(row ->
                        !row.isBlank() && row.line() < headerRow.orElse(first).line())
                .map(row -> row.text())
                .reduce("", (earlier, later) -> later);
        List<String> times = first.cells().stream()
                .filter(cell -> Kind.of(cell) == Kind.DATE || Kind.of(cell) == Kind.CLOCK)
                .toList();
        for (Part table : tables) {
            if (table.header.equals(header)
                    && table.title.replaceAll("\\d", "").equals(title.replaceAll("\\d", ""))
                    && table.firstTimes.add(times)) {
                return table;
            }
        }
        Part table = new Part(
                headerRow.isPresent() || current == null ? pending : current.heading, header, title, first.line());
        table.firstTimes.add(times);
        tables.add(table);
        return table;
    }

    /** A logger's remark between two rows is none. */
    private Optional<Row> headerRow(Row first) {
        boolean setOff = current == null || pending.stream().anyMatch(Row::isBlank);
        return pending.stream()
                .filter(row -> row.width() >= 2 && 2 * row.width() >= first.width())
                .filter(row -> setOff || namesATime(row))
                .max(Comparator.comparingLong(
                        row -> row.cells().stream().distinct().count() + (namesATime(row) ? 2 : 0)));
    }

    private static boolean namesATime(Row row) {
        return row.cells().stream()
                .anyMatch(cell -> TimeColumn.soundsLikeTime(cell) || cell.matches("(?i).*(period|interval).*"));
    }

    private Map<List<String>, Long> rowsByHeader() {
        return tables.stream()
                .collect(Collectors.groupingBy(
                        table -> table.header, LinkedHashMap::new, Collectors.summingLong(table -> table.rows)));
    }

    int count() {
        return Math.max(1, tables.size());
    }

    /** Of the table that a line is in, from 1. */
    int numberAt(long line) {
        Map.Entry<Long, Part> block = blocks.floorEntry(line);
        return block == null ? 0 : tables.indexOf(block.getValue()) + 1;
    }

    /** Without a number, all under one header: the only one, the one that names the target, or by far the longest. */
    RowSource choose(@Nullable Integer number, @Nullable String target, List<String> notes) {
        if (number != null && tables.size() > 1) {
            if (number > tables.size()) {
                throw new InputException(name + " has no table " + number + ": its tables are " + this);
            }
            return only(List.of(tables.get(number - 1)));
        }
        Map<List<String>, Long> rows = rowsByHeader();
        if (rows.size() <= 1) {
            return whole ? source : only(tables);
        }
        String wanted = target == null ? "" : target.toLowerCase(Locale.ROOT);
        List<List<String>> fitting = rows.keySet().stream()
                .filter(header -> header.stream()
                        .anyMatch(cell -> cell.toLowerCase(Locale.ROOT).contains(wanted)))
                .toList();
        List<List<String>> headers = fitting.isEmpty() ? List.copyOf(rows.keySet()) : fitting;
        long all = headers.stream()
                .mapToLong(header -> rows.getOrDefault(header, 0L))
                .sum();
        List<String> header = headers.stream()
                .filter(one -> rows.getOrDefault(one, 0L) * (DOMINANCE + 1) >= all * DOMINANCE)
                .findFirst()
                .orElseThrow(this::refusal);
        List<Part> chosen =
                tables.stream().filter(table -> table.header.equals(header)).toList();
        notes.add("Read table " + (tables.indexOf(chosen.get(0)) + 1) + ". --table chooses among " + this + ".");
        return only(chosen);
    }

    InputException refusal() {
        return new InputException(name + " has several tables: give --table N, for one of " + this);
    }

    private RowSource only(List<Part> chosen) {
        return visitor -> {
            for (Row row : chosen.get(0).heading) {
                if (!visitor.visit(row)) {
                    return;
                }
            }
            source.forEach(row -> {
                Map.Entry<Long, Part> block = blocks.floorEntry(row.line());
                return block == null || !chosen.contains(block.getValue()) || !isData(row) || visitor.visit(row);
            });
        };
    }

    @Override
    public String toString() {
        return Words.list(tables.stream()
                .map(table -> tables.indexOf(table) + 1 + " (line " + table.firstLine + ", "
                        + Words.quote((table.title + " " + String.join(" ", table.header)).strip()) + ")")
                .toList());
    }
}
