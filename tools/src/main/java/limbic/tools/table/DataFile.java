package limbic.tools.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import org.jspecify.annotations.Nullable;

/** A user's file of readings. It is read as a stream, so its size does not matter. */
public final class DataFile {
    /** Stands for a column that a row says nothing about, where NaN says that it became unknown. */
    public static final double UNCHANGED = Double.NEGATIVE_INFINITY;

    private static final int MOST_ENTITIES = 2000;

    /** Takes the rows in the file's order. Without a time column, the rows are a second apart from 0. */
    public interface Sink {
        void accept(long epochMillis, double[] values) throws IOException;
    }

    private final TextFile text;
    private final ReadOptions options;
    private final Grid grid;
    private final Layout layout;
    private final RowFilter filter;

    /** Of each of the tables that stand side by side, which is mostly one. It is empty if the file has no times. */
    private final Map<AdjacentTables.Span, TimeColumn> times = new LinkedHashMap<>();

    private final Roles roles;

    /** Whether each tag of the rows is read as a column. */
    private boolean byTag;

    private final Map<String, Boolean> numericByEntity = new LinkedHashMap<>();
    private @Nullable List<String> numeric;
    private List<Interleaved> labels = List.of();
    private List<String> summed = List.of();
    private boolean spansPeriods;

    /** {@code progress} hears what share of the file has been read. */
    public DataFile(Path path, ReadOptions options, DoubleConsumer progress) throws IOException {
        this.options = options;
        text = new TextFile(path, options);
        grid = Grid.of(text, options, progress);
        layout = grid.layout();
        List<AdjacentTables.Span> spans =
                options.timeColumn() == null && grid.series().isEmpty()
                        ? AdjacentTables.of(layout)
                        : List.of(new AdjacentTables.Span(0, layout.names().size()));
        for (AdjacentTables.Span span : spans) {
            TimeColumn time =
                    TimeColumn.find(spans.size() > 1 ? layout.within(span) : layout, options.timeColumn(), name());
            if (time != null) {
                times.put(span, time);
            }
        }
        filter = new RowFilter(options.where(), layout, name());
        filter.check(this::forEachOfAllRows, name());
        roles = Roles.of(layout);
        if (hasTime() && roles.tag() >= 0 && (roles.holds() || !filter.concerns(roles.tag()))) {
            listEntities();
            byTag = roles.holds() || wantsTags(options.target());
        }
    }

    /** One who names a column of the table itself gets it as it stands. */
    private boolean wantsTags(@Nullable String target) {
        return target == null
                ? numericByEntity.size() > 1
                : layout.names().stream().noneMatch(target::equalsIgnoreCase)
                        && (numericByEntity.size() > 1 || numericByEntity.containsKey(target));
    }

    public String name() {
        return text.name();
    }

    public boolean hasTime() {
        return !times.isEmpty();
    }

    /**
     * Whether it is in Home Assistant's long format: a row for each change of an entity, which holds until the next.
     */
    public boolean holdsValues() {
        return byTag && roles.holds();
    }

    /** Whether each row names its series. */
    public boolean hasTags() {
        return byTag;
    }

    /** Whether each time is the end of its row's period. Numbered periods and days in a row have their starts. */
    public boolean stampsEnds() {
        Boolean given = options.stampsEnds();
        return grid.series().isEmpty()
                && times.values().stream()
                        .findFirst()
                        .filter(time -> time.numbering() == null && (given != null ? given : roles.stampsEnds(time)))
                        .isPresent();
    }

    /** The full name of the column, or the entity, that a user means. */
    public String column(String wanted) {
        List<String> names = byTag
                ? List.copyOf(numericByEntity.keySet())
                : IntStream.range(0, layout.names().size())
                        .filter(c -> !isTime(c))
                        .mapToObj(layout.names()::get)
                        .toList();
        return names.get(Names.find(wanted, names, name()));
    }

    public List<String> numericColumns() {
        if (byTag) {
            return numericByEntity.keySet().stream()
                    .filter(entity -> numericByEntity.getOrDefault(entity, false))
                    .toList();
        }
        if (!grid.series().isEmpty()) {
            return grid.series();
        }
        if (numeric == null) {
            numeric = findNumbers();
        }
        return numeric;
    }

    /** A column that is empty at the top is followed down until it shows what it holds. */
    private List<String> findNumbers() {
        Map<Integer, Kind> kinds = new TreeMap<>();
        IntStream.range(0, layout.names().size()).filter(c -> !isTime(c)).forEach(c -> kinds.put(c, layout.kind(c)));
        List<Integer> open = new ArrayList<>(kinds.keySet());
        open.removeIf(c -> layout.kind(c) != Kind.EMPTY
                || (layout.headed() && layout.names().get(c).startsWith("column ")));
        try {
            forEachRow(row -> {
                open.removeIf(c -> {
                    kinds.put(c, Kind.of(row.cell(c)) == Kind.NUMBER ? Kind.NUMBER : Kind.EMPTY);
                    return !Numbers.isMissing(row.cell(c));
                });
                return !open.isEmpty();
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        kinds.values().removeIf(kind -> kind != Kind.NUMBER && kind != Kind.MISSING);
        return kinds.keySet().stream()
                .filter(c -> !layout.holdsAnId(c) && !roles.isRemark(c))
                .map(layout.names()::get)
                .toList();
    }

    /** Reads the named columns, and returns what it understood and skipped, in words. */
    public List<String> read(List<String> columns, Sink sink) throws IOException {
        Scan scan = new Scan(this, columns);
        labels = scan.labels;
        List<String> notes = scan.run(sink, summed);
        spansPeriods = scan.spansPeriods;
        return Stream.concat(notes.stream(), grid.notes().stream()).toList();
    }

    /** Before {@link #read}: these will be added up, so units in their cells are converted to the first's. */
    public void willAdd(List<String> columns) {
        summed = List.copyOf(columns);
    }

    /** After {@link #read}: whether its rows give their ends as well as their starts. */
    public boolean spansPeriods() {
        return spansPeriods;
    }

    /** After {@link #read}. It throws if a column that names series keeps changing, unless those were asked for. */
    public void refuseInterleavedSeries() {
        labels.stream().filter(column -> !filter.chooses(column.column)).forEach(column -> column.refuse(this));
    }

    /**
     * For a column that has different values at the same times, of which {@code clashes} are some. It throws if
     * something tells those rows apart.
     *
     * @param repeats how many of its rows have another's time
     */
    public void refuseMixedSeries(String column, Collection<Long> clashes, long repeats) throws IOException {
        MixedSeries series = new MixedSeries(this, positionOf(column), clashes);
        new Scan(this, List.of(column)).forEachTimedRow(series::see);
        series.refuse(repeats);
    }

    /** That which the time column names, or else the one that was given. */
    public ZoneId zone() {
        return times.values().stream().findFirst().map(this::zoneOf).orElse(options.zone());
    }

    ZoneId zoneOf(TimeColumn time) {
        return Stream.of(time.date(), time.clock())
                .filter(column -> column >= 0)
                .flatMap(column -> HeaderZone.of(layout.names().get(column)).stream())
                .findFirst()
                .orElse(options.zone());
    }

    boolean isTime(int column) {
        return times.values().stream().anyMatch(time -> time.uses(column));
    }

    int positionOf(String column) {
        return byTag ? roles.value() : layout.names().indexOf(column);
    }

    boolean belongsTo(Row row, String column) {
        return !byTag || row.cell(roles.tag()).equals(column);
    }

    private void listEntities() throws IOException {
        int state = roles.value();
        TimeColumn time = timeOf(state);
        forEachRow(row -> {
            String entity = row.cell(roles.tag());
            if (!numericByEntity.getOrDefault(entity, false)
                    && !roles.isMarker(row)
                    && time != null
                    && time.read(row) != null) {
                numericByEntity.put(entity, Kind.of(row.cell(state)) == Kind.NUMBER);
            }
            if (numericByEntity.size() > MOST_ENTITIES) {
                throw new InputException(name() + " has more than the limit of 2,000 entities");
            }
            return true;
        });
    }

    /** Visits the rows that are wanted, from the first of the data. */
    void forEachRow(RowSource.Visitor visitor) throws IOException {
        forEachOfAllRows(row -> !filter.keeps(row) || visitor.visit(row));
    }

    /** Those of the first rows that are wanted. */
    List<Row> wantedSample() {
        return layout.sample().stream().filter(filter::keeps).toList();
    }

    private void forEachOfAllRows(RowSource.Visitor visitor) throws IOException {
        grid.rows().forEach(row -> row.line() < layout.firstLine() || row.isBlank() || visitor.visit(row));
    }

    int tableAt(long line) {
        return grid.stack().map(stack -> stack.numberAt(line)).orElse(1);
    }

    InputException refusalOfTables() {
        return grid.stack().orElseThrow().refusal();
    }

    /** Whether an empty cell says nothing, because its row is another column's. */
    boolean isSparse() {
        return grid.sparse();
    }

    boolean hasTablesSideBySide() {
        return times.size() > 1;
    }

    Layout layoutOf(TimeColumn time) {
        return times.keySet().stream()
                .filter(span -> span.holds(time.date()) && hasTablesSideBySide())
                .findFirst()
                .map(layout::within)
                .orElse(layout);
    }

    Layout layout() {
        return layout;
    }

    ReadOptions options() {
        return options;
    }

    TextFile text() {
        return text;
    }

    /** That of the table which the column is in. */
    @Nullable
    TimeColumn timeOf(int column) {
        return times.entrySet().stream()
                .filter(table -> table.getKey().holds(column))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    Roles roles() {
        return roles;
    }
}
