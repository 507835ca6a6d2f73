package limbic.tools.table;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.Row;

/**
 * A column that numbers the hours of each day, or its half-hours or quarters. A period is taken at its start.
 *
 * @param first the number of a day's first period
 * @param part the column that divides each hour, if one does
 */
record Numbering(int column, int slotsADay, int first, Optional<HourPart> part) {
    /** Its numbers are things, although there may be 24 of them. */
    private static final Pattern THING =
            Pattern.compile("(?iu).*(apartment|flat|unit|meter|store|site|station|sensor|zone"
                    + "|region|room|house|customer|channel|machine|device|building|product).*");

    private static final Pattern HOUR =
            Pattern.compile("(?iu)(hour|hora|heure|stunde|uur|ora|godz|timme|tunti|hodina|he\\b|hr\\b).*");

    /** The clocks go back at about this time, where no zone says when. */
    private static final long CHANGE_MILLIS = 3 * Durations.HOUR;

    /** For a column that has only its name to say so. */
    static boolean namesPeriods(String name) {
        return HOUR.matcher(name).matches()
                || TimeColumn.soundsLikeTime(name)
                || name.matches("(?iu)h?|.*(p.riod|interval|quarter|kwartier|viertel).*");
    }

    /** For a column of dates without a time of day. */
    static Optional<Numbering> find(Table table, int date) {
        return IntStream.range(0, table.kinds().size())
                .filter(c -> table.kind(c) == Kind.NUMBER && c != date)
                .filter(c -> HOUR.matcher(table.name(c)).matches()
                        || !THING.matcher(table.name(c)).matches())
                .mapToObj(c -> of(table, date, c))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Within a day it moves by one or stays, as it does where there are several series. */
    private static Optional<Numbering> of(Table table, int date, int column) {
        List<Row> rows = table.sample();
        int pairs = 0;
        int steady = 0;
        int moves = 0;
        for (int r = 1; r < rows.size(); r++) {
            if (rows.get(r).cell(date).equals(rows.get(r - 1).cell(date))) {
                int step = Math.abs(number(rows.get(r).cell(column))
                        - number(rows.get(r - 1).cell(column)));
                pairs++;
                steady += step <= 1 && number(rows.get(r).cell(column)) >= 0 ? 1 : 0;
                moves += step == 1 ? 1 : 0;
            }
        }
        IntSummaryStatistics range = rows.stream()
                .mapToInt(row -> number(row.cell(column)))
                .filter(n -> n >= 0)
                .summaryStatistics();
        boolean named = HOUR.matcher(table.name(column)).matches();
        if (moves < 2 || steady < 0.9 * pairs || !(named || (range.getMin() <= 1 && range.getMax() >= 23))) {
            return Optional.empty();
        }
        return DaySlots.SLOTS_A_DAY.stream()
                .filter(slots ->
                        range.getMax() <= slots + slots / 24 && (named || range.getMax() >= slots - slots / 24 - 1))
                .findFirst()
                .map(slots -> new Numbering(
                        column,
                        slots,
                        Math.min(1, range.getMin()),
                        slots == 24 ? HourPart.find(table, column) : Optional.empty()));
    }

    /** -1 if it is none. */
    static int number(String cell) {
        double number = Numbers.parse(cell.replace(',', '.'), false);
        return number >= 0 && number < 1000 && number == Math.rint(number) ? (int) number : -1;
    }

    /** From the day's start to that of a row's period, or -1. */
    long elapsedMillis(Row row) {
        long millis = (number(row.cell(column)) - first) * (Durations.DAY / slotsADay);
        if (part.isPresent() && millis >= 0) {
            long within = part.get().elapsedMillis(row);
            millis = within < 0 ? -1 : millis + within;
        }
        return millis < 0 || millis >= Durations.DAY + Durations.HOUR ? -1 : millis;
    }

    long slotMillis() {
        return part.map(HourPart::slotMillis).orElse(Durations.DAY / slotsADay);
    }

    boolean uses(int other) {
        return other == column || part.filter(own -> own.column() == other).isPresent();
    }

    /** On a day of 25 hours that the zone does not know of, the hour that repeats comes twice. */
    static long clockMillis(long elapsedMillis, long dayMillis) {
        return elapsedMillis - (dayMillis > Durations.DAY && elapsedMillis >= CHANGE_MILLIS ? Durations.HOUR : 0);
    }
}
