package limbic.firmware.text;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JSON, in which a number that is not finite is null. */
public final class Json {
    private static final JSON MAPPER = JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES);

    /** A string, or else what a microcontroller prints for a probe that is broken. */
    private static final Pattern NO_NUMBER =
            Pattern.compile("(\"[^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+\"?)|(?i:[-+]?\\b(?:nan|inf|infinity|ovf)\\b)");

    private Json() {}

    /** An object of alternating names and values, in that order. */
    public static Map<String, Object> object(@Nullable Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Object value = namesAndValues[i + 1];
            object.put(
                    String.valueOf(namesAndValues[i]),
                    value instanceof Number number && !Double.isFinite(number.doubleValue()) ? null : value);
        }
        return object;
    }

    /** In UTC, cut to whole seconds. */
    public static String time(long epochMillis) {
        return Instant.ofEpochMilli(epochMillis).truncatedTo(ChronoUnit.SECONDS).toString();
    }

    public static String write(Object value) {
        try {
            return MAPPER.asString(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<@Nullable Float> numbers(float[] values) {
        List<@Nullable Float> numbers = new ArrayList<>();
        for (float value : values) {
            numbers.add(Float.isFinite(value) ? value : null);
        }
        return numbers;
    }

    public static Object read(String text) throws IOException {
        Object value = text.isBlank() ? null : MAPPER.anyFrom(text);
        if (value == null) {
            throw new IOException("a JSON value was expected");
        }
        return value;
    }

    /** As {@link #read}, for what someone else has sent. A bare {@code nan} in it is null. */
    public static Object parse(String payload) {
        try {
            return read(payload);
        } catch (IOException e) {
            String mended = NO_NUMBER
                    .matcher(payload)
                    .replaceAll(token -> token.group(1) == null ? "null" : Matcher.quoteReplacement(token.group()));
            if (mended.equals(payload)) {
                throw new InputException("it is not JSON");
            }
            return parse(mended);
        }
    }

    public static Map<String, Object> readObject(String text) throws IOException {
        Map<String, Object> object = text.isBlank() ? null : MAPPER.mapFrom(text);
        if (object == null) {
            throw new IOException("a JSON object was expected");
        }
        return object;
    }
}
