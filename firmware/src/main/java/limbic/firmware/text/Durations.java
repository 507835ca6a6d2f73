package limbic.firmware.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations such as {@code 250ms}, {@code 15m} and {@code 1h30m}. */
public final class Durations {
    public static final long SECOND = 1000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;
    public static final long WEEK = 7 * DAY;
    public static final long NANOS_PER_MILLI = 1_000_000;

    /** A century, which still fits a long in nanoseconds. */
    private static final long LONGEST = 36_525 * DAY;

    private static final Pattern PART = Pattern.compile("\\G\\s*(\\d{1,12}(?:\\.\\d{1,9})?)\\s*(ms|s|min|m|h|d)");
    private static final Map<String, Long> UNITS =
            Map.of("ms", 1L, "s", SECOND, "m", MINUTE, "min", MINUTE, "h", HOUR, "d", DAY);

    private Durations() {}

    public static long parseMillis(String text) {
        String trimmed = text.strip();
        Matcher part = PART.matcher(trimmed);
        BigDecimal millis = BigDecimal.ZERO;
        int end = 0;
        while (part.find()) {
            millis = millis.add(new BigDecimal(part.group(1))
                    .multiply(BigDecimal.valueOf(requireNonNull(UNITS.get(part.group(2))))));
            end = part.end();
        }
        if (end == 0 || end < trimmed.length()) {
            throw new InputException(
                    Words.quote(text) + " is not a duration: write a number and ms, s, m, h or d, as in \"15m\"");
        }
        if (millis.stripTrailingZeros().scale() > 0 || millis.compareTo(BigDecimal.valueOf(LONGEST)) > 0) {
            throw new InputException(Words.quote(text) + " must be whole milliseconds, and at most 100 years");
        }
        return millis.longValue();
    }

    /** The shortest exact form that {@link #parseMillis} reads. */
    public static String format(long millis) {
        StringBuilder text = new StringBuilder(millis < 0 ? "-" : "");
        long rest = Math.abs(millis);
        for (String unit : List.of("d", "h", "m", "s", "ms")) {
            long size = requireNonNull(UNITS.get(unit));
            if (rest >= size) {
                text.append(rest / size).append(unit);
                rest %= size;
            }
        }
        return millis == 0 ? "0s" : text.toString();
    }
}
