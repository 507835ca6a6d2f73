package limbic.tools.table.cell;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The months' names, long and short, in the JDK's words for several languages. */
final class MonthNames {
    private static final Map<String, Integer> NUMBERS = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));

    static {
        for (String language : List.of("en", "de", "de-AT", "nl", "fr", "es", "it", "pt", "sv", "da")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    NUMBERS.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
    }

    private MonthNames() {}

    /** From 1 to 12, or 0 for any other word. */
    static int number(String name) {
        return NUMBERS.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
    }
}
