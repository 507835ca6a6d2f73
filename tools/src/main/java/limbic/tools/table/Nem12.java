package limbic.tools.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/** Australia's meter data format, as a column for each channel. A cell is empty where a row is another channel's. */
final class Nem12 implements RowSource {
    private static final int MOST_CHANNELS = 256;

    /** In a record 200. */
    private static final int METER = 1;

    private static final int SUFFIX = 4;
    private static final int UNIT = 7;
    private static final int MINUTES = 8;

    private final RowSource source;
    private final String name;
    private final String offset;
    private final List<List<String>> channels = new ArrayList<>();

    /** Each channel's first record 200, in whose unit and interval it is read. */
    private final List<Row> firsts = new ArrayList<>();

    private Nem12(RowSource source, String name, ZoneId zone) throws IOException {
        this.source = source;
        this.name = name;
        // The eastern market keeps Brisbane's time all year.
        offset = zone.getId().startsWith("Australia/") && !zone.getId().matches(".*(Perth|West|Darwin|North)")
                ? "+10:00"
                : "";
        source.forEach(row -> {
            if (row.cell(0).equals("200") && !channels.contains(channel(row))) {
                channels.add(channel(row));
                firsts.add(row);
            }
            if (channels.size() > MOST_CHANNELS) {
                throw new InputException(name + " has more than the limit of 256 channels");
            }
            return true;
        });
    }

    /** Some retailers leave out the record 100. */
    static Optional<Nem12> of(RowSource source, List<Row> head, String name, ZoneId zone) throws IOException {
        List<Row> first = head.stream().filter(row -> !row.isBlank()).limit(5).toList();
        boolean found = IntStream.range(1, first.size())
                .anyMatch(r -> first.get(r - 1).cell(0).equals("200")
                        && first.get(r).cell(0).equals("300")
                        && first.get(r).cell(1).matches("\\d{8}"));
        return found ? Optional.of(new Nem12(source, name, zone)) : Optional.empty();
    }

    private static List<String> channel(Row row) {
        return List.of(row.cell(METER), row.cell(SUFFIX));
    }

    /** Of 1 under this record 200, as a rate. */
    private static double size(Row row) {
        String unit = row.cell(UNIT).toLowerCase(Locale.ROOT);
        double prefix = unit.startsWith("k") ? 1e3 : unit.startsWith("m") ? 1e6 : 1;
        return unit.endsWith("h") ? prefix / Integer.parseInt(row.cell(MINUTES)) : prefix;
    }

    List<String> names() {
        boolean oneMeter =
                channels.stream().map(channel -> channel.get(0)).distinct().count() == 1;
        return channels.stream()
                .map(channel -> oneMeter ? channel.get(1) : String.join(" ", channel))
                .toList();
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        Day day = new Day(visitor);
        source.forEach(day::take);
        day.end();
    }

    /** A record 300 waits for the records 400 after it, which may say that some of its values are null. */
    private final class Day {
        private final Visitor visitor;
        private int column;
        private int minutes = 30;
        private double factor = 1;
        private @Nullable Row record;
        private String[] values = {};
        private boolean wanted = true;

        Day(Visitor visitor) {
            this.visitor = visitor;
        }

        boolean take(Row row) throws IOException {
            String type = row.cell(0);
            if (type.equals("400")) {
                if (row.cell(3).startsWith("N")
                        && row.cell(1).matches("\\d{1,4}")
                        && row.cell(2).matches("\\d{1,4}")) {
                    IntStream.rangeClosed(Integer.parseInt(row.cell(1)), Integer.parseInt(row.cell(2)))
                            .filter(interval -> interval >= 1 && interval <= values.length)
                            .forEach(interval -> values[interval - 1] = "null");
                }
                return true;
            }
            end();
            if (type.equals("200")) {
                if (!row.cell(MINUTES).matches("0?[15]|1[05]|30|60")) {
                    throw new InputException(name + ", line " + row.line() + ": " + Words.quote(row.cell(MINUTES))
                            + " is no interval of NEM12");
                }
                column = channels.indexOf(channel(row));
                minutes = Integer.parseInt(row.cell(MINUTES));
                factor = size(row) / size(firsts.get(column));
            } else if (type.equals("300")) {
                begin(row);
            }
            return wanted;
        }

        private void begin(Row row) {
            record = row;
            values = new String[24 * 60 / minutes];
            String quality = row.cell(2 + values.length);
            if (Kind.of(quality) == Kind.NUMBER
                    || row.cells().size() < 2 + values.length
                    || Kind.of(row.cell(1 + values.length)) == Kind.TEXT) {
                throw new InputException(name + ", line " + row.line() + ": a day of " + minutes
                        + "-minute intervals has " + values.length + " values, and this has not");
            }
            Arrays.setAll(
                    values,
                    v -> quality.startsWith("N") || row.cell(2 + v).isEmpty() ? "null" : converted(row.cell(2 + v)));
        }

        private String converted(String cell) {
            double value = factor == 1 ? Double.NaN : Numbers.parse(cell, false) * factor;
            return Double.isFinite(value) ? BigDecimal.valueOf(value).toPlainString() : cell;
        }

        void end() throws IOException {
            for (int v = 0; record != null && wanted && v < values.length; v++) {
                List<String> cells = new ArrayList<>(Collections.nCopies(2 + column, ""));
                cells.set(0, DayRows.iso(record.cell(1)) + "T" + LocalTime.ofSecondOfDay(60L * minutes * v) + offset);
                cells.set(1 + column, values[v]);
                wanted = visitor.visit(new Row(record.line(), cells));
            }
            record = null;
        }
    }
}
