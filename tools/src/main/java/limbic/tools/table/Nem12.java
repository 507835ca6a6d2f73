package limbic.tools.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.Dates;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.cell.Numbers;
import limbic.tools.table.text.Row;
import limbic.tools.table.text.RowSource;

/** Australia's meter data format. A record 200 heads a channel's days, each of which is a record 300. */
final class Nem12 {
    private static final int MOST_CHANNELS = 2000;

    private static final int DAY_MINUTES = 24 * 60;

    /** In a record 200. */
    private static final int METER = 1;

    private static final int SUFFIX = 4;
    private static final int UNIT = 7;
    private static final int MINUTES = 8;

    /** In a record 300. */
    private static final int FIRST_VALUE = 2;

    private final String name;
    private final String offset;

    /** Each channel's first record 200, in whose unit and interval it is read. */
    private final Map<List<String>, Row> channels = new LinkedHashMap<>();

    /** By a day's line, the intervals that the records 400 after it call null, from 1. */
    private final Map<Long, BitSet> nulls = new HashMap<>();

    private long dayLine;

    Nem12(RowSource source, String name, ZoneId zone) throws IOException {
        this.name = name;
        // The eastern market keeps Brisbane's time all year.
        offset = zone.getId().matches("Australia/(?!Perth|West|Darwin|North).*") ? "+10:00" : "";
        source.forEach(this::see);
    }

    /** Some retailers leave out the record 100. */
    static boolean begins(List<Row> top) {
        return IntStream.range(1, Math.min(5, top.size()))
                .anyMatch(r -> top.get(r - 1).cell(0).equals("200")
                        && top.get(r).text().matches("300 \\d{8} .*"));
    }

    private boolean see(Row row) {
        String type = row.cell(0);
        if (type.equals("200")) {
            if (!row.cell(MINUTES).matches("0?[15]|1[05]|30|60")) {
                throw refusal(row, Words.quote(row.cell(MINUTES)) + " is no interval of NEM12");
            }
            channels.putIfAbsent(row.cells(List.of(METER, SUFFIX)), row);
            if (channels.size() > MOST_CHANNELS) {
                throw refusal(row, "more than the limit of 2,000 channels");
            }
        } else if (type.equals("300")) {
            dayLine = row.line();
        } else if (row.text().matches("400 \\d{1,4} \\d{1,4} N.*")) {
            IntStream.rangeClosed(Integer.parseInt(row.cell(1)), Integer.parseInt(row.cell(2)))
                    .forEach(nulls.computeIfAbsent(dayLine, line -> new BitSet())::set);
        }
        return true;
    }

    Layout layout() {
        boolean oneMeter = channels.values().stream()
                        .map(row -> row.cell(METER))
                        .distinct()
                        .count()
                == 1;
        Function<Row, String> series = row -> (oneMeter ? "" : row.cell(METER) + " ") + row.cell(SUFFIX);
        Fold fold = new Fold(
                List.of("time", Layouts.VALUE, Layouts.SERIES, Layouts.UNIT),
                row -> row.cell(0).equals("200"),
                this::intervals,
                cell -> List.of(
                        start(cell),
                        value(cell),
                        series.apply(cell.heading()),
                        first(cell).cell(UNIT)),
                false);
        String note = "It is NEM12, with the channels "
                + Words.list(channels.values().stream().map(series).toList()) + ".";
        return Layout.folded(fold, Layouts.SERIES, Layouts.VALUE, Layout.Timing.STARTS, note);
    }

    /** They are those of its channel's first record, from 0. */
    private IntStream intervals(Fold.Cell cell) {
        Row day = cell.row();
        if (!cell.isUnderAHeading() || !day.cell(0).equals("300")) {
            return IntStream.empty();
        }
        int end = qualityColumn(cell);
        if (day.kind(end) == Kind.NUMBER || day.cells().size() < end || day.kind(end - 1) == Kind.TEXT) {
            throw refusal(
                    day,
                    "a day of " + minutes(cell.heading()) + "-minute intervals has " + (end - FIRST_VALUE)
                            + " values, and this has not");
        }
        return IntStream.range(0, DAY_MINUTES / minutes(first(cell)));
    }

    private String start(Fold.Cell cell) {
        long minute = (long) minutes(first(cell)) * cell.column();
        return Dates.iso(cell.row().cell(1)) + "T" + LocalTime.MIDNIGHT.plusMinutes(minute) + offset;
    }

    private String value(Fold.Cell cell) {
        int minutes = minutes(first(cell));
        int own = minutes(cell.heading());
        double factor = size(cell.heading()) / size(first(cell));
        if (own == minutes && factor == 1) {
            return written(cell, cell.column());
        }
        double value = factor
                * IntStream.range(minutes * cell.column(), minutes * (cell.column() + 1))
                        .mapToDouble(minute -> Numbers.parse(written(cell, minute / own), false))
                        .sum()
                / minutes;
        return Double.isFinite(value) ? BigDecimal.valueOf(value).toPlainString() : "";
    }

    private String written(Fold.Cell cell, int interval) {
        BitSet unknown = nulls.get(cell.row().line());
        boolean isNull =
                cell.row().cell(qualityColumn(cell)).startsWith("N") || (unknown != null && unknown.get(interval + 1));
        return isNull ? "" : cell.row().cell(FIRST_VALUE + interval);
    }

    private Row first(Fold.Cell cell) {
        return channels.getOrDefault(
                List.of(cell.heading().cell(METER), cell.heading().cell(SUFFIX)), cell.heading());
    }

    private static int qualityColumn(Fold.Cell cell) {
        return FIRST_VALUE + DAY_MINUTES / minutes(cell.heading());
    }

    private static int minutes(Row heading) {
        return Integer.parseInt(heading.cell(MINUTES));
    }

    /** Of 1 under this record 200, as a rate. */
    private static double size(Row heading) {
        String unit = heading.cell(UNIT).toLowerCase(Locale.ROOT);
        double prefix = unit.startsWith("k") ? 1e3 : unit.startsWith("m") ? 1e6 : 1;
        return unit.endsWith("h") ? prefix / minutes(heading) : prefix;
    }

    private InputException refusal(Row row, String why) {
        return new InputException(name + ", line " + row.line() + ": " + why);
    }
}
