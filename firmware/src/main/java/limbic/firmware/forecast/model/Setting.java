package limbic.firmware.forecast.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import limbic.firmware.text.Words;

/**
 * One parameter of a model.
 *
 * @param fallback its default, or empty if it is then unset
 * @param allowed what it may be, in words
 */
public record Setting(String name, String fallback, String allowed, Predicate<String> accepts) {
    static final int DEEPEST_LAG = 100_000;
    static final int MOST_LAGS = 200;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    static Setting whole(String name, String fallback, int least, int most) {
        return new Setting(
                name, fallback, "a whole number from " + least + " to " + most, text -> isWhole(text, least, most));
    }

    static Setting real(String name, String fallback, double least, double most) {
        return new Setting(
                name,
                fallback,
                "a number from " + Words.number(least) + " to " + Words.number(most),
                text -> NUMBER.matcher(text).matches()
                        && Double.parseDouble(text) >= least
                        && Double.parseDouble(text) <= most);
    }

    /** The first choice is the default. */
    static Setting choice(String name, String... choices) {
        return new Setting(name, choices[0], "one of " + String.join(", ", choices), List.of(choices)::contains);
    }

    static Setting lags(String name, String fallback) {
        return new Setting(
                name,
                fallback,
                "a count from 1 to " + MOST_LAGS + ", or a list such as [1, 2, 24] with lags up to " + DEEPEST_LAG,
                text -> isList(text)
                        ? items(text).size() <= MOST_LAGS
                                && items(text).stream().allMatch(item -> isWhole(item, 1, DEEPEST_LAG))
                        : isWhole(text, 1, MOST_LAGS));
    }

    static boolean isList(String text) {
        return text.startsWith("[") || text.contains(",");
    }

    static List<String> items(String list) {
        return Arrays.stream(list.replaceAll("^\\[|]$", "").split(",", -1))
                .map(String::strip)
                .toList();
    }

    private static boolean isWhole(String text, int least, int most) {
        return text.matches("\\d{1,9}") && Integer.parseInt(text) >= least && Integer.parseInt(text) <= most;
    }
}
