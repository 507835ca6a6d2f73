package limbic.firmware.text;

import java.time.LocalDate;
import java.time.ZoneId;

/** Puts dates into a request. It starts today, and ends with the beginning of the day after tomorrow. */
public final class DatedText {
    public static final String NAMES = "{start}, {end}, {start_ms} and {end_ms}";
    private static final int DAYS = 2;

    private DatedText() {}

    public static String fill(String text, LocalDate today, ZoneId zone) {
        LocalDate end = today.plusDays(DAYS);
        return text.replace("{start}", today.toString())
                .replace("{end}", end.toString())
                .replace("{start_ms}", millis(today, zone))
                .replace("{end_ms}", millis(end, zone));
    }

    private static String millis(LocalDate day, ZoneId zone) {
        return Long.toString(day.atStartOfDay(zone).toInstant().toEpochMilli());
    }
}
