package limbic.firmware.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Puts users' text and numbers into messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;
    private static final int LONGEST_LIST = 40;

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Words() {}

    /** Replaces what could forge a log line or steer a terminal. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    public static String quote(String text) {
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** As one word of a command that a user may paste. */
    public static String forAShell(String text) {
        return text.matches("[\\w=.:/+-]+") ? text : "'" + printable(text).replace("'", "'\\''") + "'";
    }

    public static String list(Collection<String> words) {
        String shown = words.stream().limit(LONGEST_LIST).map(Words::printable).collect(joining(", "));
        return words.size() > LONGEST_LIST ? shown + " and " + (words.size() - LONGEST_LIST) + " more" : shown;
    }

    /** "1 row", "2,000 rows". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** Four significant digits, or more to reach the units; "unknown" if it is missing. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "unknown";
        }
        double size = Math.abs(value);
        if (size >= 1e15 || (size > 0 && size < 1e-6)) {
            return String.format(Locale.ROOT, "%.3e", value);
        }
        return size >= 1000
                ? Long.toString(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    public static String number(double value, String unit) {
        return unit.isEmpty() || !Double.isFinite(value) ? number(value) : number(value) + " " + unit;
    }

    /** How an enum constant is spelt in files and messages: {@code OUT_OF_RANGE} is {@code out-of-range}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * A name in lower-case letters, digits and underscores, for a file, topic or id. Different names stay different.
     */
    public static String slug(String name) {
        if (name.matches("[a-z0-9]+(_[a-z0-9]+)*")) {
            return name;
        }
        CRC32 crc = new CRC32();
        crc.update(name.getBytes(UTF_8));
        return (name.toLowerCase(Locale.ROOT) + " " + Long.toHexString(crc.getValue()))
                .replaceAll("[^a-z0-9]+", "_")
                .replaceFirst("^_", "");
    }

    /** Names the nearest choice if one is near, and else lists them all. */
    public static String suggest(String wrong, Collection<String> choices) {
        String typed =
                wrong.substring(0, Math.min(wrong.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
        Function<String, Integer> distance = choice -> editDistance(typed, choice.toLowerCase(Locale.ROOT));
        return choices.stream()
                .filter(choice -> distance.apply(choice) <= Math.max(1, (typed.length() + 1) / 3))
                .min(Comparator.comparing(distance))
                .map(choice -> "did you mean " + quote(choice) + "?")
                .orElse(choices.isEmpty() ? "there are none" : "choose from " + list(choices));
    }

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** The message for a name that is not among those of its kind. */
    public static String unknown(String kind, String name, Collection<String> names) {
        return "no " + kind + " is called " + quote(name) + ": " + suggest(name, names);
    }
}
