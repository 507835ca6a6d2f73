package limbic.tools.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds series in the rows whose times never clash, as when a logger writes each sensor as it reports. */
final class Interleaved {
    private static final Pattern NAME = Pattern.compile("(?iu)_?(sensor|entity|topic|field|metric|variable|parameter"
            + "|channel|tag|measurement|device|meter|series|signal|name|key)([ _]?(id|name))?");
    private static final int MOST_LABELS = 2000;

    final int column;
    private final Set<String> labels = new LinkedHashSet<>();
    private String last = "";
    private long rows;
    private long changes;

    private Interleaved(int column) {
        this.column = column;
    }

    /** One for each column that is named as if it told series apart. */
    static List<Interleaved> of(Layout layout) {
        return IntStream.range(0, layout.names().size())
                .filter(c -> layout.kind(c) == Kind.TEXT
                        && NAME.matcher(layout.names().get(c)).matches())
                .mapToObj(Interleaved::new)
                .toList();
    }

    /** For each row with a value, in the file's order. */
    void see(Row row) {
        String label = row.cell(column);
        changes += rows++ > 0 && !label.equals(last) ? 1 : 0;
        last = label;
        if (labels.size() < MOST_LABELS) {
            labels.add(label);
        }
    }

    /** A meter that was replaced changes its label once. A label on every row is a remark. */
    void refuse(DataFile file) {
        if (changes > 2L * labels.size()) {
            throw MixedSeries.refusal(file, column, labels, UnaryOperator.identity());
        }
    }
}
