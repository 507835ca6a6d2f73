package limbic.tools.table;

import java.io.IOException;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/** Unfolds a table with a row for each day, and a column for each time of day or each numbered hour. */
final class DayRows implements RowSource {
    static final String VALUE = "value";

    /** Hours, half-hours, quarters, and ten or five minutes, with room for the hour that a clock change adds. */
    static final List<Integer> SLOTS_A_DAY = List.of(24, 48, 96, 144, 288);

    private static final int FEWEST_CLOCKS = 6;

    /** The slot of a column such as 3B, which is filled only on the day when that hour comes twice. */
    private static final String REPEAT = "repeat";

    private static final Pattern CLOCK = Pattern.compile("(?i)(?<!\\d)\\d\\d?(:\\d\\d(:\\d\\d)?( ?[ap]m\\b)?"
            + "| ?[ap]m\\b|(?= ?[-\u2013] ?\\d))|(?<!\\d)\\d{4}(?!\\d)");
    private static final Pattern NUMBER =
            Pattern.compile("(?iu)(?:(?:h|he|hr|hour|hora|heure|stunde|uur|ora|godz|godzina|p|period"
                    + "|periodo|interval|int|i|q|qh|hh|sp|v|value|kwh|usage)[ ._]*)?(\\d{1,3}) ?[hab*]?");

    private final RowSource source;
    private final Row header;
    private final int dateColumn;

    /** By column, its time of day or its number. */
    private final Map<Integer, String> slots;

    private final List<String> quantities;
    private final List<Integer> labels;
    private final boolean numbered;

    private DayRows(RowSource source, Row header, Row first, Map<Integer, String> slots, boolean numbered) {
        this.source = source;
        this.header = header;
        this.slots = slots;
        this.numbered = numbered;
        quantities = header.cells().stream()
                .map(name -> numbered ? "" : quantity(name))
                .toList();
        labels = IntStream.range(0, Math.max(header.width(), 1))
                .filter(column -> !slots.containsKey(column))
                .boxed()
                .toList();
        dateColumn = labels.stream()
                .filter(column -> isADay(first.cell(column)))
                .findFirst()
                .orElse(-1);
    }

    /** Empty too if the target is one of the columns, since the table is then meant as it stands. */
    static Optional<RowSource> of(RowSource source, List<Row> head, @Nullable String target) {
        List<Row> filled = head.stream().filter(row -> !row.isBlank()).limit(50).toList();
        for (int r = 0; r + 1 < filled.size(); r++) {
            Row header = filled.get(r);
            Map<Integer, String> clocks = header.width() <= FEWEST_CLOCKS
                    ? Map.of()
                    : clocks(header, filled.get(Math.min(r + 2, filled.size() - 1)));
            Map<Integer, String> slots = clocks.isEmpty() ? numbers(header) : clocks;
            // A row of units may come between.
            for (Row first : filled.subList(r + 1, Math.min(filled.size(), r + 3))) {
                DayRows rows = new DayRows(source, header, first, slots, clocks.isEmpty());
                if (!slots.isEmpty() && rows.dateColumn >= 0 && !isADay(header.cell(rows.dateColumn))) {
                    return target != null
                                    && !target.equals(VALUE)
                                    && header.cells().contains(target)
                                    && Kind.of(first.cell(header.cells().indexOf(target))) == Kind.NUMBER
                            ? Optional.empty()
                            : Optional.of(rows);
                }
            }
        }
        return Optional.empty();
    }

    static boolean isADay(String cell) {
        Stamp stamp = Dates.parse(iso(cell));
        return stamp != null && stamp.clockMillis() <= 0;
    }

    static String iso(String day) {
        return day.replaceFirst("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3");
    }

    private static boolean fillsADay(int count) {
        return SLOTS_A_DAY.stream().anyMatch(slots -> count >= slots && count <= slots + slots / 24);
    }

    /** Of the columns of numbers whose names differ only in their times. Ends are taken from their starts. */
    private static Map<Integer, String> clocks(Row header, Row day) {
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
        for (Map<Integer, Long> clocks : byQuantity.values()) {
            List<Long> all = List.copyOf(clocks.values());
            boolean flags = clocks.keySet().stream().allMatch(c -> Kind.of(day.cell(c)) == Kind.TEXT);
            if (!flags && areClocks(all, header.cell(clocks.keySet().iterator().next()))) {
                long shift = fillsADay(all.size()) && all.get(0) == all.get(1) - all.get(0) ? all.get(0) : 0;
                clocks.forEach((column, millis) -> slots.put(
                        column,
                        LocalTime.ofNanoOfDay(Math.floorMod(millis - shift, Durations.DAY) * Durations.NANOS_PER_MILLI)
                                .toString()));
            }
        }
        return slots;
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
        return name.replaceAll("(?i)(?<=\\d) ?[ab*](?![a-z])|[\\d:]| ?[ap]m\\b", "")
                .strip();
    }

    private static Map<Integer, String> numbers(Row header) {
        Map<Integer, String> slots = new LinkedHashMap<>();
        int next = -1;
        for (int c = 0; c < header.width(); c++) {
            Matcher name = NUMBER.matcher(header.cell(c));
            int number = name.matches() ? Integer.parseInt(name.group(1)) : -1;
            if (number >= 0 && (slots.isEmpty() ? number <= 1 : number == next)) {
                slots.put(c, Integer.toString(number));
                next = number + 1;
            } else if (number > 0 && number == next - 1 && slots.containsKey(c - 1)) {
                slots.put(c, REPEAT);
            }
        }
        return fillsADay(slots.size()) ? slots : Map.of();
    }

    /** The last two columns tell series apart: the words beside the times, and which of the stacked tables it is. */
    @Override
    public void forEach(Visitor visitor) throws IOException {
        int[] table = {1};
        if (visitor.visit(
                row(header, List.of(numbered ? "hour" : "time of day", VALUE), List.of("quantity", "part")))) {
            source.forEach(day -> {
                table[0] += day.line() > header.line() && day.cells().equals(header.cells()) ? 1 : 0;
                return day.line() <= header.line() || unfold(day, "table " + table[0], visitor);
            });
        }
    }

    private boolean unfold(Row day, String table, Visitor visitor) throws IOException {
        // A row that is no day's, such as a total, is reported once.
        if (!isADay(day.cell(dateColumn))) {
            return day.isBlank()
                    || day.cells().equals(header.cells())
                    || visitor.visit(row(day, List.of("", ""), List.of()));
        }
        int number = 0;
        for (Map.Entry<Integer, String> slot : slots.entrySet()) {
            String value = day.cell(slot.getKey());
            String time = slot.getValue();
            if (numbered) {
                number = time.equals(REPEAT) ? number + (Numbers.isMissing(value) ? 0 : 1) : next(number, time);
                time = Integer.toString(number);
            }
            List<String> series = List.of(quantities.get(slot.getKey()), table);
            // An empty cell may be an hour that the day does not have.
            if (!(numbered && value.isEmpty()) && !visitor.visit(row(day, List.of(time, value), series))) {
                return false;
            }
        }
        return true;
    }

    /** They are counted straight through. */
    private static int next(int last, String slot) {
        return slot.equals("0") ? 0 : last + 1;
    }

    private Row row(Row from, List<String> slotAndValue, List<String> series) {
        List<String> cells = new ArrayList<>(List.of(iso(from.cell(dateColumn))));
        cells.addAll(slotAndValue);
        labels.stream().filter(column -> column != dateColumn).forEach(column -> cells.add(from.cell(column)));
        cells.addAll(series);
        return new Row(from.line(), cells);
    }
}
