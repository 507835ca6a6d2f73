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

/** Unfolds a table with a row for each day, and a column for each time of day or each numbered hour. */
final class DayRows implements RowSource {
    static final String VALUE = "value";

    /** Hours, half-hours, quarters, and ten or five minutes, with room for the hour that a clock change adds. */
    private static final List<Integer> SLOTS_A_DAY = List.of(24, 48, 96, 144, 288);

    private static final Pattern CLOCK = Pattern.compile("(?i)(?<!\\d)\\d\\d?(:\\d\\d(:\\d\\d)?( ?[ap]m\\b)?"
            + "| ?[ap]m\\b|(?= ?[-\u2013] ?\\d))|(?<!\\d)\\d{4}(?!\\d)");
    private static final Pattern NUMBER =
            Pattern.compile("(?iu)(?:(?:h|he|hr|hour|hora|heure|stunde|uur|ora|godz|godzina|p|period"
                    + "|periodo|interval|int|i|q|qh|v|value|kwh|usage)[ ._]*)?(\\d{1,3}) ?h?");

    private final RowSource source;
    private final Row header;
    private final int dateColumn;

    /** By column, its time of day or its number. */
    private final Map<Integer, String> slots;

    private final List<Integer> labels;
    private final boolean numbered;

    private DayRows(RowSource source, Row header, Row first, Map<Integer, String> slots, boolean numbered) {
        this.source = source;
        this.header = header;
        this.slots = slots;
        this.numbered = numbered;
        labels = IntStream.range(0, Math.max(header.width(), 1))
                .filter(column -> !slots.containsKey(column))
                .boxed()
                .toList();
        dateColumn = labels.stream()
                .filter(column -> isADay(first.cell(column)))
                .findFirst()
                .orElse(-1);
    }

    static Optional<RowSource> of(RowSource source, List<Row> head) {
        List<Row> filled = head.stream().filter(row -> !row.isBlank()).limit(50).toList();
        for (int r = 0; r + 1 < filled.size(); r++) {
            Row header = filled.get(r);
            Map<Integer, String> clocks = header.width() < 24 ? Map.of() : clocks(header);
            Map<Integer, String> slots = clocks.isEmpty() ? numbers(header) : clocks;
            // A row of units may come between.
            for (Row first : filled.subList(r + 1, Math.min(filled.size(), r + 3))) {
                DayRows rows = new DayRows(source, header, first, slots, clocks.isEmpty());
                if (!slots.isEmpty() && rows.dateColumn >= 0 && !isADay(header.cell(rows.dateColumn))) {
                    return Optional.of(rows);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isADay(String cell) {
        Stamp stamp = Dates.parse(iso(cell));
        return stamp != null && stamp.clockMillis() <= 0;
    }

    static String iso(String day) {
        return day.replaceFirst("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3");
    }

    private static boolean fillsADay(int count) {
        return SLOTS_A_DAY.stream().anyMatch(slots -> count >= slots && count <= slots + slots / 24);
    }

    /**
     * Of the first columns whose names differ only in their times. Where those are ends, each is taken from its start.
     */
    private static Map<Integer, String> clocks(Row header) {
        Map<String, Map<Integer, Long>> byPattern = new LinkedHashMap<>();
        for (int c = 0; c < header.width(); c++) {
            Matcher clock = CLOCK.matcher(header.cell(c));
            if (clock.find() && Dates.parse(header.cell(c)) == null) {
                long millis = Dates.clockMillis(clock.group()
                        .replaceFirst("^(\\d\\d)(\\d\\d)$", "$1:$2")
                        .replaceFirst("^\\d+$", "$0:00"));
                String pattern = header.cell(c).replaceAll("(?i)[\\d:]| ?[ap]m\\b", "");
                byPattern
                        .computeIfAbsent(pattern, first -> new LinkedHashMap<>())
                        .put(c, millis);
            }
        }
        Map<Integer, String> slots = new LinkedHashMap<>();
        byPattern.values().stream()
                .filter(clocks -> fillsADay(clocks.size()) && Collections.min(clocks.values()) >= 0)
                .findFirst()
                .ifPresent(clocks -> {
                    List<Long> all = List.copyOf(clocks.values());
                    long shift = all.get(0) == all.get(1) - all.get(0) ? all.get(0) : 0;
                    clocks.forEach((column, millis) -> slots.put(
                            column,
                            LocalTime.ofNanoOfDay(
                                            Math.floorMod(millis - shift, Durations.DAY) * Durations.NANOS_PER_MILLI)
                                    .toString()));
                });
        return slots;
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
            }
        }
        return fillsADay(slots.size()) ? slots : Map.of();
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        if (visitor.visit(row(header, numbered ? "hour" : "time of day", VALUE))) {
            source.forEach(day -> day.line() <= header.line() || unfold(day, visitor));
        }
    }

    private boolean unfold(Row day, Visitor visitor) throws IOException {
        // A row that is no day's, such as a total, is reported once.
        if (!isADay(day.cell(dateColumn))) {
            return day.isBlank() || day.cells().equals(header.cells()) || visitor.visit(row(day, "", ""));
        }
        for (Map.Entry<Integer, String> slot : slots.entrySet()) {
            String value = day.cell(slot.getKey());
            // An empty cell may be an hour that the day does not have.
            if (!(numbered && value.isEmpty()) && !visitor.visit(row(day, slot.getValue(), value))) {
                return false;
            }
        }
        return true;
    }

    private Row row(Row from, String slot, String value) {
        List<String> cells = new ArrayList<>(List.of(iso(from.cell(dateColumn)), slot, value));
        labels.stream().filter(column -> column != dateColumn).forEach(column -> cells.add(from.cell(column)));
        return new Row(from.line(), cells);
    }
}
