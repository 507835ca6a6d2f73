package limbic.tools.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.text.Row;

/** Finds what tells apart rows that have the same time and different values, and words the refusal. */
final class MixedSeries {
    /** A column with more values than this is a reading or a remark, and no label. */
    static final int MOST_LABELS = 2000;

    private static final int MOST_NUMERIC_LABELS = 60;

    /** Its labels are codes such as 1.8, which elsewhere would be readings. */
    private static final Pattern CODE = Pattern.compile("(?i).*(register|obis|code).*");

    /** It marks the hour that repeats in autumn. */
    private static final Pattern REPEAT = Pattern.compile("(?i)dst.*|.*repeated.*");

    private static final int MOST_ROWS_A_TIME = 60;
    private static final int TABLE = -1;

    private final DataFile file;
    private final int valueColumn;

    /** For each column that may be a label, how many rows have each of its cells. */
    private final Map<Integer, Map<String, Long>> labels = new LinkedHashMap<>();

    private final Map<Long, List<Row>> clashes = new HashMap<>();

    /** {@code times} are some of those at which the values differ. */
    MixedSeries(DataFile file, int valueColumn, Collection<Long> times) {
        this.file = file;
        this.valueColumn = valueColumn;
        times.forEach(time -> clashes.put(time, new ArrayList<>()));
        IntStream.range(TABLE, file.table.names().size())
                .filter(c -> c != valueColumn && !file.isTime(c))
                .filter(c -> c == TABLE
                        || (file.table.kind(c) != Kind.DATE && file.table.kind(c) != Kind.CLOCK && !isNamed(c, REPEAT)))
                .forEach(c -> labels.put(c, new LinkedHashMap<>()));
    }

    private boolean isNamed(int column, Pattern name) {
        return name.matcher(file.table.name(column)).matches();
    }

    void see(Row row, long epochMillis) {
        labels.entrySet().removeIf(column -> {
            column.getValue().merge(cell(row, column.getKey()), 1L, Long::sum);
            int c = column.getKey();
            boolean text = c == TABLE || file.table.kind(c) == Kind.TEXT;
            return column.getValue().size() > (text ? MOST_LABELS : MOST_NUMERIC_LABELS)
                    || (cell(row, c).matches("-?\\d*[.,]\\d+") && !isNamed(c, CODE));
        });
        List<Row> rows = clashes.get(epochMillis);
        if (rows != null && rows.size() < MOST_ROWS_A_TIME && row.kind(valueColumn) == Kind.NUMBER) {
            rows.add(row);
        }
    }

    private String cell(Row row, int column) {
        return column == TABLE
                ? Integer.toString(file.grid
                        .stack()
                        .map(stack -> stack.numberAt(row.line()))
                        .orElse(1))
                : row.cell(column);
    }

    /** Returns if no column tells them apart. {@code repeats} is how many rows have another's time. */
    void refuse(long repeats) {
        Optional<Integer> best = labels.keySet().stream()
                .filter(column -> namesSeries(column, repeats))
                .max(Comparator.<Integer>comparingLong(column -> separated(column, UnaryOperator.identity()))
                        .thenComparing(column -> column == TABLE || file.table.kind(column) == Kind.TEXT)
                        .thenComparing(
                                column -> -labels.getOrDefault(column, Map.of()).size()));
        if (best.isPresent()) {
            int column = best.get();
            throw column == TABLE
                    ? file.grid.stack().orElseThrow().refusal()
                    : refusal(
                            file, column, labels.getOrDefault(column, Map.of()).keySet(), grouping(column));
        }
    }

    /** It differs at nearly every clash, and not by chance: most rows of one of its labels repeat a time. */
    private boolean namesSeries(int column, long repeats) {
        List<List<String>> cells = clashes.values().stream()
                .map(rows ->
                        rows.stream().map(row -> cell(row, column)).distinct().toList())
                .filter(distinct -> distinct.size() > 1)
                .toList();
        long rarest = cells.stream()
                .flatMap(List::stream)
                .mapToLong(label -> labels.getOrDefault(column, Map.of()).getOrDefault(label, 0L))
                .min()
                .orElse(Long.MAX_VALUE);
        boolean figures = column != TABLE && file.table.kind(column) == Kind.NUMBER;
        return cells.size() >= (figures ? Math.max(3, 0.9 * clashes.size()) : 0.5 * clashes.size())
                && 2 * repeats >= rarest;
    }

    /** How many rows of the clashes differ in that part of their label. */
    private long separated(int column, UnaryOperator<String> part) {
        return clashes.values().stream()
                .mapToLong(rows -> rows.stream()
                        .map(row -> part.apply(cell(row, column)))
                        .distinct()
                        .count())
                .sum();
    }

    /** A series may go by several labels, such as "Offtake Day" and "Offtake Night". Its word is what they share. */
    private UnaryOperator<String> grouping(int column) {
        Set<String> cells = labels.getOrDefault(column, Map.of()).keySet();
        long all = separated(column, UnaryOperator.identity());
        return Stream.<UnaryOperator<String>>of(
                        UnaryOperator.identity(),
                        label -> label.replaceFirst("(?<=.)[^\\p{L}\\p{N}].*", ""),
                        label -> label.replaceFirst("(?<=.)[ _][^ _]*$", ""),
                        label -> label.replaceFirst(".*[ _]", ""))
                .filter(part -> separated(column, part) == all)
                .min(Comparator.comparingLong(
                        part -> cells.stream().map(part).distinct().count()))
                .orElseThrow();
    }

    /** Gives, for each series, flags that keep its rows and no others. */
    static InputException refusal(DataFile file, int column, Collection<String> cells, UnaryOperator<String> series) {
        String name = file.table.name(column);
        Map<String, List<String>> groups =
                cells.stream().collect(Collectors.groupingBy(series, LinkedHashMap::new, Collectors.toList()));
        List<String> choices = new ArrayList<>();
        groups.forEach((word, own) -> {
            boolean byItsStart = !word.isEmpty()
                    && cells.stream()
                            .allMatch(
                                    cell -> own.contains(cell) == cell.regionMatches(true, 0, word, 0, word.length()));
            Stream<String> conditions =
                    byItsStart ? Stream.of("=" + word) : own.stream().map(cell -> "==" + cell);
            choices.add(conditions
                    .map(condition -> "--where " + Words.forAShell(name + condition))
                    .collect(Collectors.joining(" ")));
        });
        return new InputException(file.name() + " has several series in its rows, which column " + Words.quote(name)
                + " tells apart as "
                + Words.list(cells.stream().map(Words::quote).toList()) + ". Add one of these lines:\n    "
                + String.join("\n    ", choices.subList(0, Math.min(choices.size(), MOST_NUMERIC_LABELS))));
    }
}
