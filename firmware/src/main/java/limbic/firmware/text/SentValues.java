package limbic.firmware.text;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and times as smart-home senders write them. Anything else is an {@link InputException}. */
public final class SentValues {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final double LARGEST = 1e18;
    private static final Set<String> UNKNOWN = Set.of("", "none", "null", "nan", "unknown", "unavailable");
    private static final Map<String, Double> WORDS = Map.of(
            "on", 1.0, "true", 1.0, "home", 1.0, "open", 1.0, "off", 0.0, "false", 0.0, "not_home", 0.0, "closed", 0.0);

    /** As seconds this is the year 5138, and as milliseconds 1973. */
    private static final double LEAST_MILLIS = 1e11;

    private SentValues() {}

    /** NaN if the sender says that it has no value. */
    public static double number(@Nullable Object value) {
        String text = String.valueOf(value).strip().toLowerCase(Locale.ROOT);
        if (NUMBER.matcher(text).matches() && Math.abs(Double.parseDouble(text)) <= LARGEST) {
            return Double.parseDouble(text);
        }
        if (!UNKNOWN.contains(text) && !WORDS.containsKey(text)) {
            throw new InputException("it is not a number");
        }
        return WORDS.getOrDefault(text, Double.NaN);
    }

    /** From ISO text, which without an offset is in {@code zone}, or from Unix seconds or milliseconds. */
    public static long epochMillis(@Nullable Object time, ZoneId zone) {
        String text = String.valueOf(time).replace(' ', 'T');
        if (text.matches("\\d{9,13}")) {
            long number = Long.parseLong(text);
            return number < LEAST_MILLIS ? number * Durations.SECOND : number;
        }
        try {
            TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
            return (parsed instanceof LocalDateTime local
                            ? local.atZone(zone).toInstant()
                            : OffsetDateTime.from(parsed).toInstant())
                    .toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException("its times must be like 2026-01-05T18:00:00+01:00");
        }
    }
}
