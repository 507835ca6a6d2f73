package limbic.tools.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.InputException;
import limbic.tools.table.Layout.Timing;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.FileRows;
import limbic.tools.table.text.Row;
import limbic.tools.table.text.RowSource;
import org.jspecify.annotations.Nullable;

/** A user's file of readings, and the series in it. It is read as a stream, so its size does not matter. */
public final class DataFile {
    /** Stands for a column that a row says nothing about, where NaN says that it became unknown. */
    public static final double UNCHANGED = Double.NEGATIVE_INFINITY;

    private static final int MOST_TAGS = 2000;

    final FileRows text;
    final ReadOptions options;
    final Grid grid;
    final Table table;
    final RowFilter filter;
    final Quality quality;

    private final Layout layout;
    private final int tagColumn;
    private final int valueColumn;
    private final Pattern marker;

    /** Of each of the tables that stand side by side, which is mostly one. It is empty if the file has no times. */
    private final List<TimeColumn> times = new ArrayList<>();

    private final Map<String, Series> series = new LinkedHashMap<>();

    /** Whether each tag of the rows is a series. */
    private boolean byTag;

    private @Nullable List<String> numeric;

    /** The columns that will be added up. */
    List<String> summed = List.of();

    /** {@code progress} hears what share of the file has been read. */
    public DataFile(Path path, ReadOptions options, DoubleConsumer progress) throws IOException {
        this.options = options;
        text = new FileRows(path, options.encoding(), options.table(), progress);
        grid = Grid.of(text, options);
        table = grid.table();
        layout = grid.layout();
        tagColumn = table.column(layout.tag());
        valueColumn = table.column(layout.value());
        marker = Pattern.compile(layout.marker());
        quality = new Quality(table, tagColumn >= 0);
        listColumns();
        filter = new RowFilter(options.where(), table, name());
        filter.check(grid::forEachRow, name());
        Series values = tagColumn < 0 ? null : series.get(table.name(valueColumn));
        if (values != null && values.time() != null) {
            listTags(values.time());
        } else if (tagColumn >= 0 && !layout.stampsTagsApart()) {
            throw new InputException(name() + " says itself where its times are: leave out --time");
        }
    }

    private void listColumns() {
        List<AdjacentTables.Span> spans = options.timeColumn() == null
                ? AdjacentTables.of(table, layout)
                : List.of(new AdjacentTables.Span(0, table.names().size()));
        for (AdjacentTables.Span span : spans) {
            Table own = spans.size() > 1 ? table.within(span.from(), span.until()) : table;
            TimeColumn time = TimeColumn.find(
                    layout.isUnfolded() ? own.within(0, valueColumn) : own, options.timeColumn(), name());
            Optional.ofNullable(time).ifPresent(times::add);
            IntStream.range(span.from(), span.until())
                    .filter(c -> !isTime(c))
                    .forEach(c -> series.put(table.name(c), new Series(table.name(c), c, own, time, Series.ALL_ROWS)));
        }
    }

    private void listTags(TimeColumn time) throws IOException {
        boolean optional = layout.timing() == Timing.APART;
        if (optional && filter.concerns(tagColumn)) {
            return;
        }

        Map<String, Boolean> hasNumbers = new LinkedHashMap<>();
        forEachRow(row -> {
            String tag = row.cell(tagColumn);
            if (!hasNumbers.getOrDefault(tag, false) && !isMarker(row) && time.read(row) != null) {
                hasNumbers.put(tag, row.kind(valueColumn) == Kind.NUMBER);
            }
            if (hasNumbers.size() > MOST_TAGS) {
                throw new InputException(name() + " has more than the limit of 2,000 series");
            }
            return true;
        });
        byTag = !optional || wantsTags(hasNumbers.keySet(), options.target());
        if (byTag) {
            series.clear();
            for (String tag : hasNumbers.keySet()) {
                Predicate<Row> rows = row -> row.cell(tagColumn).equals(tag);
                series.put(tag, new Series(tag, valueColumn, table, time, rows));
            }
            hasNumbers.values().removeIf(some -> !some);
            numeric = List.copyOf(hasNumbers.keySet());
        }
    }

    /** One who names a column of a historian's table gets it as it stands. */
    private boolean wantsTags(Set<String> tags, @Nullable String target) {
        return target == null
                ? tags.size() > 1
                : table.names().stream().noneMatch(target::equalsIgnoreCase)
                        && (tags.size() > 1 || tags.contains(target));
    }

    public String name() {
        return text.name();
    }

    public boolean hasTime() {
        return !times.isEmpty();
    }

    /** Whether each series has a row for each of its changes, which holds until the next. */
    public boolean holdsValues() {
        return byTag && layout.timing() == Timing.ON_CHANGE;
    }

    /** Whether each series is stamped by itself, in rows that name it. */
    public boolean hasTags() {
        return byTag && layout.stampsTagsApart();
    }

    /** Whether each time is the end of its row's period. Numbered periods have their starts. */
    public boolean stampsEnds() {
        return hasTime()
                && layout.timing() != Timing.STARTS
                && times.get(0).numbering() == null
                && Objects.requireNonNullElse(options.stampsEnds(), times.get(0).isNamedAsAnEnd(layout));
    }

    /** That which the time column names, or else the one that was given. */
    public ZoneId zone() {
        return hasTime() ? times.get(0).zone(options.zone()) : options.zone();
    }

    /** The full name of the series that a user means. */
    public String column(String wanted) {
        List<String> names = List.copyOf(series.keySet());
        return names.get(Names.find(wanted, names, name()));
    }

    public List<String> numericColumns() {
        if (numeric == null) {
            numeric = layout.isUnfolded() ? List.of(table.name(valueColumn)) : findNumbers();
        }
        return numeric;
    }

    /** A column that is empty at the top is followed down until it shows what it holds. */
    private List<String> findNumbers() {
        Map<Integer, Kind> kinds = new TreeMap<>();
        series.values().forEach(one -> kinds.put(one.column(), table.kind(one.column())));
        List<Integer> open = new ArrayList<>(kinds.keySet());
        open.removeIf(c ->
                table.kind(c) != Kind.EMPTY || (table.headed() && table.name(c).startsWith("column ")));
        try {
            forEachRow(row -> {
                open.removeIf(c -> {
                    kinds.put(c, row.kind(c) == Kind.NUMBER ? Kind.NUMBER : Kind.EMPTY);
                    return !Numbers.isMissing(row.cell(c));
                });
                return !open.isEmpty();
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        kinds.values().removeIf(kind -> kind != Kind.NUMBER && kind != Kind.MISSING);
        return kinds.keySet().stream()
                .filter(c -> !table.holdsAnId(c) && !quality.isRemark(c))
                .map(table::name)
                .toList();
    }

    /** Before a {@link Scan}: these will be added up, so their units are converted to the first's. */
    public void willAdd(List<String> columns) {
        summed = List.copyOf(columns);
    }

    Series series(String name) {
        return Objects.requireNonNull(series.get(name));
    }

    boolean isTime(int column) {
        return times.stream().anyMatch(time -> time.uses(column));
    }

    boolean isMarker(Row row) {
        return !row.cell(tagColumn).isEmpty()
                && marker.matcher(row.cell(tagColumn)).matches();
    }

    /** Where rows are tagged, a total is a series like any other. */
    boolean mayHaveTotals() {
        return !byTag;
    }

    /** Visits the rows that are wanted. */
    void forEachRow(RowSource.Visitor visitor) throws IOException {
        grid.forEachRow(row -> !filter.keeps(row) || visitor.visit(row));
    }
}
