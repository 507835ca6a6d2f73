package limbic.tools.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;

/** Turns a table with a column for each time and a row for each series, as in Home Assistant's energy download. */
record TimeAcross(List<String> names, List<Row> turned) implements RowSource {
    private static final int MOST_SERIES = 256;
    private static final int LEAST_TIMES = 3;

    static Optional<TimeAcross> of(RowSource source, List<Row> head, String name) throws IOException {
        // The first row with figures must have dates alone, after the names of its labels.
        Optional<Row> found = head.stream()
                .filter(row -> columns(row, Kind.DATE).size()
                                + columns(row, Kind.NUMBER).size()
                        >= LEAST_TIMES)
                .findFirst()
                .filter(row -> columns(row, Kind.NUMBER).isEmpty()
                        && 2 * columns(row, Kind.DATE).size() >= row.width());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Row header = found.get();
        List<Integer> times = columns(header, Kind.DATE);
        if (head.stream().anyMatch(row -> row.line() > header.line() && Kind.of(row.cell(times.get(0))) == Kind.DATE)) {
            return Optional.empty();
        }
        List<Row> series = new ArrayList<>();
        source.forEach(row -> {
            if (row.line() > header.line() && times.stream().anyMatch(c -> Kind.of(row.cell(c)) == Kind.NUMBER)) {
                series.add(row);
            }
            if (series.size() > MOST_SERIES) {
                throw new InputException(name + " has more than the limit of 256 series");
            }
            return true;
        });
        List<Row> turned = times.stream()
                .map(c -> new Row(
                        header.line(),
                        Stream.concat(Stream.of(header), series.stream())
                                .map(row -> row.cell(c))
                                .toList()))
                .toList();
        return series.isEmpty() ? Optional.empty() : Optional.of(new TimeAcross(names(series, times.get(0)), turned));
    }

    private static List<Integer> columns(Row row, Kind kind) {
        return IntStream.range(0, row.width())
                .filter(c -> Kind.of(row.cell(c)) == kind)
                .boxed()
                .toList();
    }

    /** By its first label, and where that comes again by all of them. */
    private static List<String> names(List<Row> series, int labels) {
        List<String> names = new ArrayList<>();
        for (Row row : series) {
            List<String> own = IntStream.range(0, labels)
                    .mapToObj(row::cell)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            names.add(own.isEmpty() || names.contains(own.get(0)) ? String.join(" ", own) : own.get(0));
        }
        return names;
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        for (Row row : turned) {
            if (!visitor.visit(row)) {
                return;
            }
        }
    }
}
