package limbic.tools.table;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit that follows a number in its cell.
 *
 * @param power of ten, of its prefix
 */
record CellUnit(String name, String base, int power) {
    /** "3A" is an hour that comes twice, so amperes need their blank. A K alone is Grafana's thousand, or kelvins. */
    private static final Pattern AT_THE_END = Pattern.compile("(?<=[\\d.,)])\\h?(?<name>(?<prefix>[mkKMGh]?)"
            + "(?<base>Wh?|VA[Rr]?h?|varh?|V|(?<!\\d)[As]|Hz|Pa|bar|J|[lL](?:/(?:s|min|h))?|m[³3](?:/h)?|m/[sh]|g|°[CF]"
            + "|%|ppm|mm|rpm|lu?x|dBm?|psi|(?<= K)))$");

    private static final Map<String, Integer> POWERS = Map.of("m", -3, "h", 2, "k", 3, "K", 3, "M", 6, "G", 9);

    static final CellUnit NONE = new CellUnit("", "", 0);

    static @Nullable CellUnit of(String cell) {
        Matcher unit = find(cell);
        return unit == null
                ? null
                : new CellUnit(unit.group("name"), unit.group("base"), POWERS.getOrDefault(unit.group("prefix"), 0));
    }

    static String without(String cell) {
        Matcher unit = find(cell);
        return unit == null ? cell : cell.substring(0, unit.start());
    }

    private static @Nullable Matcher find(String cell) {
        if (cell.isEmpty() || (Character.isDigit(cell.charAt(cell.length() - 1)) && !cell.endsWith("m3"))) {
            return null;
        }
        Matcher unit = AT_THE_END.matcher(cell);
        return unit.find() ? unit : null;
    }

    boolean isPlainerThan(CellUnit other) {
        return Math.abs(power) < Math.abs(other.power);
    }

    double convert(double value, CellUnit to) {
        return BigDecimal.valueOf(value).scaleByPowerOfTen(power - to.power).doubleValue();
    }
}
