package limbic.tools.table.cell;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** Dates and times as meters, loggers and spreadsheets write them. Of a range, the start is read. */
public final class Dates {
    private static final int LONGEST = 80;
    private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?,? )?";
    private static final String MONTH = "(\\p{L}{3,10})\\.?";
    private static final String THEN = "(?:(?:T|_|,? +(?:- |at |um |klo |kl\\.? )?|,)(.+))?";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + THEN);
    private static final Pattern YEAR_LAST =
            Pattern.compile(WEEKDAY + "(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)" + THEN);
    private static final Pattern DAY_AND_NAME =
            Pattern.compile(WEEKDAY + "(\\d\\d?)\\.?[- /]" + MONTH + "[- /,]+(\\d{4}|\\d\\d)" + THEN);
    private static final Pattern NAME_AND_DAY = Pattern.compile(WEEKDAY + MONTH + " (\\d\\d?),? (\\d{4})" + THEN);
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T _](\\d\\d):?(\\d\\d):?(\\d\\d)?(Z?)");
    private static final Pattern CLOCK =
            Pattern.compile("(?i)(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)?[ \u202f\u00a0]?"
                    + "(?:([ap])\\.?m\\.?)?(?: ?(?:uhr|h)\\b)?(.*)");
    private static final Pattern OFFSET =
            Pattern.compile(" ?(?:UTC|GMT)?([-+])(\\d\\d?):?(\\d\\d)?(?:\\[.*]| \\p{Lu}+)?");
    private static final Pattern REST_OF_A_RANGE = Pattern.compile(" ?(?:[-\u2013/]|to|bis|tot) ?\\d.*");
    private static final Pattern BETWEEN = Pattern.compile("(?i) (?:to|bis|tot|until|till?|au|al?) | ?[-\u2013/~] ?");
    private static final Pattern HOURS = Pattern.compile("(\\d\\d?) ?[-\u2013] ?(\\d\\d?) ?h?");
    private static final Pattern DOTTED = Pattern.compile("(\\d\\d?)\\.(\\d\\d)(?:\\.(\\d\\d))?");
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("Z", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("CET", 1),
            Map.entry("MEZ", 1),
            Map.entry("CEST", 2),
            Map.entry("MESZ", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("PST", -8),
            Map.entry("PDT", -7));

    private Dates() {}

    /** Null if the cell is not a date. */
    public static @Nullable Stamp parse(String cell) {
        if (cell.length() < 6 || cell.length() > LONGEST) {
            return null;
        }
        Stamp stamp = single(cell);
        if (stamp != null || cell.length() < 13) {
            return stamp;
        }
        List<Stamp> span = span(cell);
        return span.isEmpty() ? single(plain(cell)) : span.get(0);
    }

    /** Whether it is a date without a time of day, which may be written as 20240131. */
    public static boolean isADay(String cell) {
        Stamp stamp = parse(iso(cell));
        return stamp != null && stamp.clockMillis() <= 0;
    }

    public static String iso(String day) {
        return day.length() == 8 ? day.replaceFirst("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3") : day;
    }

    /** The start and the end, if the cell has two whole dates. */
    public static List<Stamp> span(String cell) {
        String text = plain(cell);
        for (Matcher between = BETWEEN.matcher(text); text.length() <= LONGEST && between.find(); ) {
            Stamp start = single(text.substring(0, between.start()));
            Stamp end = start == null ? null : single(text.substring(between.end()));
            if (start != null && end != null) {
                return List.of(start, end);
            }
        }
        return List.of();
    }

    /** With ordinary blanks, and a zone's name in brackets as if it had none. */
    private static String plain(String cell) {
        return cell.replace('\u00a0', ' ')
                .replaceFirst(" ?\\((\\p{Lu}{3,4})\\)$", " $1")
                .replaceFirst(" ?\\(\\p{Lu}+/\\p{Lu}+\\)$", "");
    }

    private static @Nullable Stamp single(String cell) {
        Matcher date = YEAR_FIRST.matcher(cell);
        if (date.matches()) {
            return stamp(
                    date.group(1), date.group(3), whole(date.group(2)), false, date.group(4), cell.indexOf('T') == 10);
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            // Nobody writes the month first with dots.
            return stamp(
                    date.group(4),
                    date.group(1),
                    whole(date.group(3)),
                    !date.group(2).equals("."),
                    date.group(5),
                    false);
        }
        if (date.usePattern(DAY_AND_NAME).matches()) {
            return stamp(date.group(3), date.group(1), MonthNames.number(date.group(2)), false, date.group(4), false);
        }
        if (date.usePattern(NAME_AND_DAY).matches()) {
            return stamp(date.group(3), date.group(2), MonthNames.number(date.group(1)), false, date.group(4), false);
        }
        if (date.usePattern(COMPACT).matches()) {
            String clock = date.group(4) + ":" + date.group(5) + ":" + Objects.requireNonNullElse(date.group(6), "00")
                    + date.group(7);
            return stamp(date.group(1), date.group(3), whole(date.group(2)), false, clock, true);
        }
        return null;
    }

    /** Milliseconds since midnight, or -1 if the cell is not a time of day. */
    public static long clockMillis(String cell) {
        Stamp stamp = cell.length() > LONGEST || DOTTED.matcher(cell).matches()
                ? null
                : stamp("2000", "1", 1, false, cell.replace('\u00a0', ' '), false);
        return stamp == null ? -1 : stamp.clockMillis();
    }

    private static @Nullable Stamp stamp(
            String year, String first, int second, boolean ambiguous, @Nullable String time, boolean iso) {
        int fullYear = year.length() == 4 ? whole(year) : whole(year) + (whole(year) < 70 ? 2000 : 1900);
        if (second == 0) {
            return null;
        }
        if (time == null) {
            return new Stamp(fullYear, whole(first), second, ambiguous, -1, null);
        }
        Matcher clock = CLOCK.matcher(withColons(time));
        long millis = clock.matches() ? sinceMidnight(clock) : -1;
        if (millis < 0) {
            return null;
        }
        String rest = clock.group(6);
        // "00:00-00:15" is a range, where "T00:00-08:00" and "00:00:00-08:00" have an offset.
        boolean range =
                REST_OF_A_RANGE.matcher(rest).matches() && ((!iso && clock.group(3) == null) || offset(rest) == null);
        ZoneOffset offset = rest.isEmpty() || range ? null : offset(rest);
        return offset == null && !rest.isEmpty() && !range
                ? null
                : new Stamp(fullYear, whole(first), second, ambiguous, millis, offset);
    }

    /** "17-18" is an hour, and beside a date "17.30" is a time. */
    private static String withColons(String time) {
        if (time.indexOf(':') >= 0) {
            return time;
        }
        Matcher hours = HOURS.matcher(time);
        if (hours.matches() && (whole(hours.group(1)) + 1) % 24 == whole(hours.group(2)) % 24) {
            return hours.group(1) + ":00";
        }
        return DOTTED.matcher(time).matches() ? time.replace('.', ':') : time;
    }

    private static long sinceMidnight(Matcher clock) {
        int hour = whole(clock.group(1));
        String half = clock.group(5);
        if (half == null ? clock.group(2) == null : hour > 12) {
            return -1;
        }
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        int minute = whole(clock.group(2));
        int second = whole(clock.group(3));
        int milli = clock.group(4) == null ? 0 : whole((clock.group(4) + "00").substring(0, 3));
        long millis = ((hour * 60L + minute) * 60 + second) * 1000 + milli;
        return minute > 59 || second > 60 || millis > Durations.DAY ? -1 : millis;
    }

    private static @Nullable ZoneOffset offset(String text) {
        Integer hours = ZONE_HOURS.get(text.strip().toUpperCase(Locale.ROOT));
        if (hours != null) {
            return ZoneOffset.ofHours(hours);
        }
        Matcher offset = OFFSET.matcher(text);
        if (!offset.matches() || whole(offset.group(2)) > 14 || whole(offset.group(3)) > 59) {
            return null;
        }
        int sign = offset.group(1).equals("-") ? -1 : 1;
        return ZoneOffset.ofHoursMinutes(sign * whole(offset.group(2)), sign * whole(offset.group(3)));
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
