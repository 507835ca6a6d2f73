package limbic.tools.table.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as people write them, with either decimal mark and with thousands marks. */
public final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "?",
            "nan",
            "-nan",
            "na",
            "n/a",
            "#n/a",
            "null",
            "none",
            "nil",
            "unavailable",
            "unknown",
            "undefined",
            "missing",
            "inf",
            "-inf",
            "+inf",
            "infinity",
            "-infinity");

    private static final Pattern POINT = form("\\.", ",");
    private static final Pattern COMMA = form(",", ".");
    private static final int LONGEST = 64;

    private Numbers() {}

    private static Pattern form(String decimalMark, String otherMark) {
        String grouped = "[1-9]\\d{0,2}(?:[" + otherMark + " '\u2019\u00a0\u202f\u2009]\\d{3})+";
        return Pattern.compile("[-+\u2212]?(?:(?:\\d+|" + grouped + ")(?:" + decimalMark + "\\d*)?|" + decimalMark
                + "\\d+)(?:[eE][-+]?\\d{1,3})?");
    }

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** NaN unless the whole cell is a finite number with that decimal mark, and perhaps a unit. */
    public static double parse(String typed, boolean decimalComma) {
        if (typed.length() > LONGEST) {
            return Double.NaN;
        }
        String cell = signedInFront(CellUnit.without(narrowed(typed)));
        if (!(decimalComma ? COMMA : POINT).matcher(cell).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next == (decimalComma ? ',' : '.')) {
                plain.append('.');
            } else if (next == '\u2212') {
                plain.append('-');
            } else if ((next >= '0' && next <= '9') || "eE+-".indexOf(next) >= 0) {
                plain.append(next);
            }
        }
        double value = Double.parseDouble(plain.toString());
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Accounts write a negative number in brackets, or with its sign behind it. */
    private static String signedInFront(String cell) {
        if (cell.startsWith("(") && cell.endsWith(")")) {
            return "-" + cell.substring(1, cell.length() - 1);
        }
        return cell.endsWith("-") ? "-" + cell.substring(0, cell.length() - 1) : cell;
    }

    /** East Asian input methods type full-width digits and marks. */
    private static String narrowed(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= '０' && cell.charAt(i) <= '９') {
                return Normalizer.normalize(cell, Normalizer.Form.NFKC);
            }
        }
        return cell;
    }
}
