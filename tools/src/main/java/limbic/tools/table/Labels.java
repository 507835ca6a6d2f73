package limbic.tools.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.text.Row;

/**
 * Watches a column for series in the rows whose times never clash, as when a logger writes each sensor as it reports.
 */
final class Labels {
    private static final Pattern NAME = Pattern.compile("(?iu)_?(sensor|entity|topic|field|metric|variable|parameter"
            + "|channel|tag|measurement|device|meter|series|signal|name|key)([ _]?(id|name))?");
    private static final Pattern UNIT =
            Pattern.compile("(?iu)(.* )?(units?|uom|eenheid|einheit|unité|unidad|unidade|enhet|enhed|jednostka|yksikkö)"
                    + "([ _]of[ _].*)?( \\(\\d+\\))?");

    private final int column;
    private final boolean ofUnits;
    private final Set<String> labels;
    private String last = "";
    private long changes;

    private Labels(int column, boolean ofUnits) {
        this.column = column;
        this.ofUnits = ofUnits;
        labels = ofUnits ? new TreeSet<>(String.CASE_INSENSITIVE_ORDER) : new LinkedHashSet<>();
    }

    /** One for each column that is named as if it told series apart. */
    static List<Labels> of(Table table) {
        List<Integer> texts = table.columns(Kind.TEXT);
        return Stream.concat(
                        texts.stream()
                                .filter(c -> namesAUnit(table.name(c)))
                                .limit(1)
                                .map(c -> new Labels(c, true)),
                        texts.stream()
                                .filter(c -> NAME.matcher(table.name(c)).matches())
                                .map(c -> new Labels(c, false)))
                .toList();
    }

    static boolean namesAUnit(String column) {
        return UNIT.matcher(column).matches();
    }

    /** For each row with a value, in the file's order. */
    void see(Row row) {
        String label = row.cell(column);
        changes += !labels.isEmpty() && !label.equals(last) ? 1 : 0;
        last = label;
        if (labels.size() < MixedSeries.MOST_LABELS && !(ofUnits && label.isEmpty())) {
            labels.add(label);
        }
    }

    /** A meter that was replaced changes its label once, and a label on every row is a remark. No unit may change. */
    void refuse(DataFile file) {
        if (ofUnits ? labels.size() > 1 : changes > 2L * labels.size() && !file.filter.chooses(column)) {
            throw MixedSeries.refusal(file, column, labels, UnaryOperator.identity());
        }
    }
}
