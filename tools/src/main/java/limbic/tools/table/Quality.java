package limbic.tools.table;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.Row;

/**
 * The columns that say whether readings are good.
 *
 * @param tagged whether each row has one reading, so that all its other columns describe that
 */
record Quality(Table table, boolean tagged) {
    private static final Pattern QUALITY = Pattern.compile(
            "(?iu)(.*?)[ _.]?(?:opc ?)?(quality|qualit[äé]t?|validity|status)[ _]?(code|flag)?( \\(\\d+\\))?");
    private static final Pattern BAD =
            Pattern.compile("(?iu)bad.*|invalid|schlecht|ungültig|mauvaise?|comm\\w* ?fail.*|not ?connected");

    /** OPC DA's code for a good reading. Those below 64 are bad. */
    private static final String OPC_GOOD = "192";

    private static final double OPC_LEAST_USABLE = 64;

    /** Whether a column only describes the readings, as their quality or a second form of their time does. */
    boolean isRemark(int column) {
        return verdictOf(column).isPresent() || (tagged && TimeColumn.soundsLikeTime(table.name(column)));
    }

    /** The rows whose reading in this column is marked bad: by its own quality, or else by the one beside it. */
    Predicate<Row> badRows(int column) {
        String name = table.name(column).toLowerCase(Locale.ROOT).replaceFirst("[ _.]?value$", "");
        boolean leads = IntStream.range(0, Math.max(0, table.kinds().indexOf(Kind.NUMBER)))
                .anyMatch(c -> verdictOf(c).isPresent());
        return IntStream.range(0, table.names().size())
                .filter(c -> c != column && verdictOf(c).isPresent() && name.startsWith(subjectOf(c)))
                .filter(c -> name.length() == subjectOf(c).length()
                        || subjectOf(c).isEmpty()
                        || !Character.isLetterOrDigit(name.charAt(subjectOf(c).length())))
                .boxed()
                .min(Comparator.<Integer, Integer>comparing(c -> -subjectOf(c).length())
                        .thenComparing(c -> (c < column) != leads)
                        .thenComparing(c -> Math.abs(c - column)))
                .flatMap(this::verdictOf)
                .orElse(row -> false);
    }

    private String subjectOf(int quality) {
        Matcher name = QUALITY.matcher(table.name(quality));
        return (name.matches() ? name.group(1) : "").toLowerCase(Locale.ROOT).replaceFirst("[ _.]?(value|data)$", "");
    }

    /** Empty unless it is a quality. Other numbers under that name, as of air, are readings. */
    private Optional<Predicate<Row>> verdictOf(int column) {
        String name = table.name(column);
        if (!QUALITY.matcher(name).matches()) {
            return Optional.empty();
        }
        if (table.kind(column) != Kind.NUMBER) {
            return table.kind(column) == Kind.TEXT || tagged
                    ? Optional.of(row -> BAD.matcher(row.cell(column)).matches())
                    : Optional.empty();
        }
        if (name.equalsIgnoreCase("validity")) {
            return Optional.of(row -> row.cell(column).equals("0"));
        }
        long good = table.cells(column).filter(OPC_GOOD::equals).count();
        return 3 * good > table.sample().size()
                ? Optional.of(row -> Numbers.parse(row.cell(column), false) < OPC_LEAST_USABLE)
                : Optional.empty();
    }
}
