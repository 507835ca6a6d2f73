package limbic.tools.table.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit that follows a number in its cell.
 *
 * @param size how many of its base it is
 */
public record CellUnit(String name, String base, double size) {
    /** "3A" is an hour that comes twice, so amperes need their blank. A K alone is Grafana's thousand, or kelvins. */
    private static final Pattern AT_THE_END = Pattern.compile("(?<=[\\d.,)])\\h?(?<name>(?<prefix>[KMG]i|[mkKMGh]?)"
            + "(?<base>Wh?|VA[Rr]?h?|varh?|V|(?<!\\d)[AsB]|Hz|Pa|bar|J|[lL](?:/(?:s|min|h))?|m[³3](?:/h)?|m/[sh]|g"
            + "|°[CF]|%|ppm|mm|rpm|lu?x|dBm?|psi|(?<= K))|(?<time>min|hour|day)s?)$");

    private static final Map<String, Double> PREFIXES = Map.of(
            "m", 1e-3, "h", 1e2, "k", 1e3, "K", 1e3, "M", 1e6, "G", 1e9, "Ki", 0x1p10, "Mi", 0x1p20, "Gi", 0x1p30);
    private static final Map<String, Double> SECONDS = Map.of("min", 60.0, "hour", 3600.0, "day", 86_400.0);

    public static final CellUnit NONE = new CellUnit("", "", 1);

    public static @Nullable CellUnit of(String cell) {
        Matcher unit = find(cell);
        if (unit == null) {
            return null;
        }
        return unit.group("time") == null
                ? new CellUnit(unit.group("name"), unit.group("base"), PREFIXES.getOrDefault(unit.group("prefix"), 1.0))
                : new CellUnit(unit.group("name"), "s", SECONDS.getOrDefault(unit.group("time"), 1.0));
    }

    /** That of a name such as "power (kW)". */
    public static @Nullable CellUnit inHeader(String name) {
        return of("1 " + spelt(name.replaceFirst("[)\\]]?( \\(\\d+\\))?$", "").replaceFirst(".*[(\\[_ ]", "")));
    }

    /** Names are often all in one case. */
    private static String spelt(String unit) {
        return unit.matches("(?i)k?wh?")
                ? unit.toLowerCase(Locale.ROOT).replace('w', 'W')
                : unit.replaceFirst("WH$", "Wh");
    }

    /** That of a cell which holds only a unit. One that is not known is its own base. */
    public static CellUnit named(String name) {
        CellUnit known = of("1 " + spelt(name));
        return known != null ? known : new CellUnit(name, name.toLowerCase(Locale.ROOT), 1);
    }

    /** Or of power. */
    public boolean isOfEnergy() {
        return base.matches("(?i)(W|VAR?)h?|m[³3]");
    }

    /** Whether a reading is so much in its period, and so grows with that. */
    public boolean isAnAmount() {
        return base.matches("(?i)(W|VAR?)h|J|l|m[³3]");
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

    public boolean isPlainerThan(CellUnit other) {
        return Math.abs(Math.log10(size)) < Math.abs(Math.log10(other.size));
    }

    public double convert(double value, CellUnit to) {
        return BigDecimal.valueOf(value)
                .multiply(BigDecimal.valueOf(size))
                .divide(BigDecimal.valueOf(to.size), MathContext.DECIMAL128)
                .doubleValue();
    }
}
