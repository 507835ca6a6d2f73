package limbic.tools.table;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * The headings that divide a day.
 *
 * @param times by column, its time of day or its number
 * @param starts whether they are known to be those at which the periods start
 * @param repeats columns such as 3B, which are filled only on the day when that hour comes twice
 */
record DaySlots(Map<Integer, String> times, boolean numbered, boolean starts, List<Integer> repeats) {
    /** Hours, half-hours, quarters, and ten or five minutes, with room for the hour that a clock change adds. */
    static final List<Integer> SLOTS_A_DAY = List.of(24, 48, 96, 144, 288);

    private static final int FEWEST_CLOCKS = 6;

    private static final Pattern CLOCK = Pattern.compile("(?i)(?<!\\d)\\d\\d?(:\\d\\d(:\\d\\d)?( ?[ap]m\\b)?"
            + "| ?[ap]m\\b|(?= ?[-\u2013] ?\\d))|(?<!\\d)\\d{4}(?!\\d)");
    private static final Pattern NUMBER =
            Pattern.compile("(?iu)(?:(?:h|he|hr|hour|hora|heure|stunde|uur|ora|godz|godzina|p|period"
                    + "|periodo|interval|int|i|q|qh|hh|sp|v|value|kwh|usage)[ ._]*)?(\\d{1,3}) ?[hab*]?");

    private static final Pattern FIGURES = Pattern.compile("(?i)(?<=\\d) ?[ab*](?![a-z])|[\\d:]| ?[ap]m\\b");

    /** {@code ends} is whether the user says that the times end their periods. */
    static DaySlots of(Row header, Row day, @Nullable Boolean ends) {
        DaySlots clocks = clocks(header, day, !Boolean.FALSE.equals(ends));
        return clocks.isEmpty() ? numbers(header) : clocks;
    }

    boolean isEmpty() {
        return times.isEmpty();
    }

    String name() {
        return numbered ? "hour" : "time of day";
    }

    IntStream others(Row header) {
        return IntStream.range(0, header.width()).filter(c -> !times.containsKey(c));
    }

    /** An empty cell may be a numbered hour that the day does not have. */
    IntStream filledIn(Row day) {
        return times.keySet().stream()
                .filter(c -> !numbered
                        || !(repeats.contains(c)
                                ? Numbers.isMissing(day.cell(c))
                                : day.cell(c).isEmpty()))
                .mapToInt(c -> c);
    }

    /** Numbers are counted straight through. */
    String time(Fold.Cell cell) {
        String time = times.getOrDefault(cell.column(), "");
        long extra = repeats.stream()
                .filter(c -> c <= cell.column() && !Numbers.isMissing(cell.row().cell(c)))
                .count();
        return extra == 0 ? time : Long.toString(Long.parseLong(time) + extra);
    }

    /** The words beside its time. */
    String quantity(Fold.Cell cell) {
        return numbered ? "" : quantity(cell.above());
    }

    private static boolean fillsADay(int count) {
        return SLOTS_A_DAY.stream().anyMatch(slots -> count >= slots && count <= slots + slots / 24);
    }

    /** Of the columns of numbers whose names differ only in their times. Ends are taken from their starts. */
    private static DaySlots clocks(Row header, Row day, boolean mayBeEnds) {
        Map<String, Map<Integer, Long>> byQuantity = new LinkedHashMap<>();
        for (int c = 0; c < header.width(); c++) {
            Matcher clock = CLOCK.matcher(header.cell(c));
            if (clock.find() && Dates.parse(header.cell(c)) == null) {
                long millis = Dates.clockMillis(clock.group()
                        .replaceFirst("^(\\d\\d)(\\d\\d)$", "$1:$2")
                        .replaceFirst("^\\d+$", "$0:00"));
                byQuantity
                        .computeIfAbsent(quantity(header.cell(c)), first -> new LinkedHashMap<>())
                        .put(c, millis);
            }
        }
        Map<Integer, String> slots = new LinkedHashMap<>();
        boolean moved = false;
        for (Map<Integer, Long> clocks : byQuantity.values()) {
            List<Long> all = List.copyOf(clocks.values());
            boolean flags = clocks.keySet().stream().allMatch(c -> day.kind(c) == Kind.TEXT);
            if (!flags && areClocks(all, header.cell(clocks.keySet().iterator().next()))) {
                long shift = mayBeEnds && fillsADay(all.size()) && 2 * all.get(0) == all.get(1) ? all.get(0) : 0;
                moved |= shift > 0;
                clocks.forEach((column, millis) -> slots.put(
                        column,
                        LocalTime.ofNanoOfDay(Math.floorMod(millis - shift, Durations.DAY) * Durations.NANOS_PER_MILLI)
                                .toString()));
            }
        }
        return new DaySlots(slots, false, moved, List.of());
    }

    /** A bare 1001 may be a flat's number, so such names must span a day. Those with a colon may be a part of one. */
    private static boolean areClocks(List<Long> millis, String name) {
        return Collections.min(millis) >= 0
                && (name.matches("(?i).*\\d(:\\d| ?[ap]m\\b).*")
                        ? millis.size() >= FEWEST_CLOCKS
                        : fillsADay(millis.size())
                                && Collections.max(millis) - Collections.min(millis) >= 22 * Durations.HOUR);
    }

    private static String quantity(String name) {
        return FIGURES.matcher(name).replaceAll("").strip();
    }

    /** Of a heading such as "H3", or -1. */
    static int number(String heading) {
        Matcher name = NUMBER.matcher(heading);
        return name.matches() ? Integer.parseInt(name.group(1)) : -1;
    }

    static boolean areNumbered(List<String> headings) {
        return !numbers(new Row(0, headings)).isEmpty();
    }

    private static DaySlots numbers(Row header) {
        List<Integer> repeats = new ArrayList<>();
        Map<Integer, String> slots = new LinkedHashMap<>();
        int next = -1;
        for (int c = 0; c < header.width(); c++) {
            int number = number(header.cell(c));
            if (number >= 0 && (slots.isEmpty() ? number <= 1 : number == next)) {
                slots.put(c, Integer.toString(number));
                next = number + 1;
            } else if (number > 0 && number == next - 1 && slots.containsKey(c - 1)) {
                slots.put(c, Integer.toString(number));
                repeats.add(c);
            }
        }
        return new DaySlots(fillsADay(slots.size()) ? slots : Map.of(), true, true, repeats);
    }
}
