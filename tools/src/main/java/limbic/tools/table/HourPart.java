package limbic.tools.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.tools.table.text.Row;

/**
 * A column beside a numbered hour that gives the minute, or numbers the hour's intervals from 1.
 *
 * @param numbers those that it has, rising
 */
record HourPart(int column, List<Integer> numbers) {
    private static final Pattern NAME = Pattern.compile("(?iu).*(minut|interval|quarter|kwartier|viertel).*|min");
    private static final List<Integer> PARTS = List.of(2, 4, 6, 12, 60);

    static Optional<HourPart> find(Table table, int hour) {
        return IntStream.range(0, table.names().size())
                .filter(c -> c != hour && NAME.matcher(table.name(c)).matches())
                .mapToObj(c -> new HourPart(
                        c,
                        table.sample().stream()
                                .map(row -> Numbering.number(row.cell(c)))
                                .distinct()
                                .sorted()
                                .toList()))
                .filter(HourPart::dividesAnHour)
                .findFirst();
    }

    private boolean dividesAnHour() {
        int parts = numbers.size();
        return PARTS.contains(parts)
                && (IntStream.range(0, parts).allMatch(p -> numbers.get(p) == p + 1)
                        || IntStream.range(0, parts).allMatch(p -> numbers.get(p) == p * 60 / parts));
    }

    long slotMillis() {
        return Durations.HOUR / numbers.size();
    }

    /** Negative if the row has none. */
    long elapsedMillis(Row row) {
        return numbers.indexOf(Numbering.number(row.cell(column))) * slotMillis();
    }
}
