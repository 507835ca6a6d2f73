package limbic.tools.table;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a table's columns are for, as their names tell. A place is -1 where the table has no such column.
 *
 * @param tag names the series that each row belongs to
 * @param value has that row's reading
 * @param holds whether there is a row only for each change
 */
record Roles(Layout layout, int tag, int value, boolean holds) {
    /** A kind of table with a row for each reading of each series. */
    private record LongForm(String tag, String value, boolean holds) {}

    private static final List<LongForm> LONG_FORMS = List.of(
            new LongForm("entity_id", "state", true),
            new LongForm("(tag|var|variable|point|item|signal)([ _]?(name|id|path))?", "(var|tag)?[ _]?value", false));

    /** ESB's and others' "End" is found by that word. These are Enedis's and EDF's. */
    private static final Pattern KNOWN_ENDS = Pattern.compile("(?iu)horodate|date et heure de rel.{1,2}ve.*");

    private static final Pattern QUALITY = Pattern.compile(
            "(?iu)(.*?)[ _.]?(?:opc ?)?(quality|qualit[äé]t?|validity|status)[ _]?(code|flag)?( \\(\\d+\\))?");
    private static final Pattern BAD =
            Pattern.compile("(?iu)bad.*|invalid|schlecht|ungültig|mauvaise?|comm\\w* ?fail.*|not ?connected");

    /** WinCC's rows for the start and the stop of its runtime. */
    private static final Pattern MARKER = Pattern.compile("\\$RT_\\w+\\$");

    /** OPC DA's code for a good reading. Those below 64 are bad. */
    private static final String OPC_GOOD = "192";

    private static final double OPC_LEAST_USABLE = 64;

    static Roles of(Layout layout) {
        return LONG_FORMS.stream()
                .map(form -> new Roles(layout, named(layout, form.tag), named(layout, form.value), form.holds))
                .filter(roles -> roles.tag >= 0 && roles.value >= 0)
                .findFirst()
                .orElse(new Roles(layout, -1, -1, false));
    }

    private static int named(Layout layout, String pattern) {
        return IntStream.range(0, layout.names().size())
                .filter(c ->
                        layout.kind(c) != Kind.DATE && layout.names().get(c).matches("(?i)" + pattern))
                .findFirst()
                .orElse(-1);
    }

    boolean isMarker(Row row) {
        return tag >= 0 && MARKER.matcher(row.cell(tag)).matches();
    }

    /** Whether the table says that each time is the end of its row's period. */
    boolean stampsEnds(TimeColumn time) {
        int column = time.clock() < 0 ? time.date() : time.clock();
        String name = layout.names().get(column);
        boolean hasClock =
                layout.sample().stream().map(time::read).anyMatch(stamp -> stamp != null && stamp.clockMillis() >= 0);
        return hasClock
                && (TimeColumn.soundsLikeAnEnd(name) || KNOWN_ENDS.matcher(name).matches());
    }

    /** Whether a column only describes the readings, as their quality or a second form of their time does. */
    boolean isRemark(int column) {
        return verdictOf(column).isPresent()
                || (value >= 0 && TimeColumn.soundsLikeTime(layout.names().get(column)));
    }

    /** The rows whose reading in this column is marked bad: by its own quality, or else by the one beside it. */
    Predicate<Row> badRows(int column) {
        String name = layout.names().get(column).toLowerCase(Locale.ROOT).replaceFirst("[ _.]?value$", "");
        boolean leads = IntStream.range(0, Math.max(0, layout.kinds().indexOf(Kind.NUMBER)))
                .anyMatch(c -> verdictOf(c).isPresent());
        return IntStream.range(0, layout.names().size())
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
        Matcher name = QUALITY.matcher(layout.names().get(quality));
        return (name.matches() ? name.group(1) : "").toLowerCase(Locale.ROOT).replaceFirst("[ _.]?(value|data)$", "");
    }

    /** Empty unless it is a quality. Other numbers under that name, as of air, are readings. */
    private Optional<Predicate<Row>> verdictOf(int column) {
        String name = layout.names().get(column);
        if (!QUALITY.matcher(name).matches()) {
            return Optional.empty();
        }
        if (layout.kind(column) != Kind.NUMBER) {
            return layout.kind(column) == Kind.TEXT || value >= 0
                    ? Optional.of(row -> BAD.matcher(row.cell(column)).matches())
                    : Optional.empty();
        }
        if (name.equalsIgnoreCase("validity")) {
            return Optional.of(row -> row.cell(column).equals("0"));
        }
        long good = layout.sample().stream()
                .filter(row -> row.cell(column).equals(OPC_GOOD))
                .count();
        return 3 * good > layout.sample().size()
                ? Optional.of(row -> Numbers.parse(row.cell(column), false) < OPC_LEAST_USABLE)
                : Optional.empty();
    }
}
