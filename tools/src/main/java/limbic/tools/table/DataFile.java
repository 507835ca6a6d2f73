package limbic.tools.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import limbic.firmware.text.InputException;
import org.jspecify.annotations.Nullable;

/** A user's file of readings. It is read as a stream, so its size does not matter. */
public final class DataFile {
    /** Stands for a column that a row of a long file says nothing about, where NaN says that it became unknown. */
    public static final double UNCHANGED = Double.NEGATIVE_INFINITY;

    private static final int MOST_ENTITIES = 2000;
    private static final int ROWS_BETWEEN_REPORTS = 20_000;

    /** Takes the rows in the file's order. Without a time column, the rows are a second apart from 0. */
    public interface Sink {
        void accept(long epochMillis, double[] values) throws IOException;
    }

    interface RowVisitor {
        /** Returns whether to go on. */
        boolean visit(Row row) throws IOException;
    }

    private final TextFile text;
    private final ReadOptions options;
    private final DoubleConsumer progress;
    private final Layout layout;
    private final @Nullable TimeColumn time;
    private final int entityColumn;
    private final Map<String, Boolean> numericByEntity = new LinkedHashMap<>();

    /** {@code progress} hears what share of the file has been read. */
    public DataFile(Path path, ReadOptions options, DoubleConsumer progress) throws IOException {
        this.options = options;
        this.progress = progress;
        text = new TextFile(path, options.encoding());
        layout = Layout.of(Head.of(text), name());
        time = TimeColumn.find(layout, options.timeColumn(), name());
        entityColumn = time != null && position("state") >= 0 ? position("entity_id") : -1;
        if (holdsValues()) {
            listEntities();
        }
    }

    public String name() {
        return text.name();
    }

    public boolean hasTime() {
        return time != null;
    }

    /**
     * Whether it is in Home Assistant's long format: a row for each change of an entity, which holds until the next.
     */
    public boolean holdsValues() {
        return entityColumn >= 0;
    }

    /** The full name of the column, or the entity, that a user means. */
    public String column(String wanted) {
        List<String> names = holdsValues()
                ? List.copyOf(numericByEntity.keySet())
                : IntStream.range(0, layout.names().size())
                        .filter(c -> !isTime(c))
                        .mapToObj(layout.names()::get)
                        .toList();
        return names.get(Names.find(wanted, names, name()));
    }

    public List<String> numericColumns() {
        if (holdsValues()) {
            return numericByEntity.keySet().stream()
                    .filter(entity -> numericByEntity.getOrDefault(entity, false))
                    .toList();
        }
        return IntStream.range(0, layout.kinds().size())
                .filter(c -> !isTime(c) && (layout.kind(c) == Kind.NUMBER || layout.kind(c) == Kind.MISSING))
                .mapToObj(layout.names()::get)
                .toList();
    }

    /** Reads the named columns, and returns what it understood and skipped, in words. */
    public List<String> read(List<String> columns, Sink sink) throws IOException {
        return new Scan(this, columns).run(sink);
    }

    private boolean isTime(int column) {
        return time != null && (column == time.date() || column == time.clock());
    }

    int position(String name) {
        return layout.names().stream()
                .map(any -> any.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf(name);
    }

    private void listEntities() throws IOException {
        int state = position("state");
        forEachRow(row -> {
            String entity = row.cell(entityColumn);
            if (!numericByEntity.getOrDefault(entity, false) && time != null && time.read(row) != null) {
                numericByEntity.put(entity, Kind.of(row.cell(state)) == Kind.NUMBER);
            }
            if (numericByEntity.size() > MOST_ENTITIES) {
                throw new InputException(name() + " has more than the limit of 2,000 entities");
            }
            return true;
        });
    }

    /** Visits the rows from the first of the data, but not blank ones. */
    void forEachRow(RowVisitor visitor) throws IOException {
        try (Rows rows = new Rows(text.open(), layout.separator(), name())) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() >= layout.firstLine() && !row.isBlank() && !visitor.visit(row)) {
                    return;
                }
                if (row.line() % ROWS_BETWEEN_REPORTS == 0) {
                    progress.accept(text.shareRead());
                }
            }
        } catch (UncheckedIOException e) {
            throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
        }
    }

    Layout layout() {
        return layout;
    }

    ReadOptions options() {
        return options;
    }

    Charset charset() {
        return text.charset();
    }

    @Nullable
    TimeColumn time() {
        return time;
    }

    /** -1 unless each row names its entity. */
    int entityColumn() {
        return entityColumn;
    }
}
