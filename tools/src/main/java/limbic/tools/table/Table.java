package limbic.tools.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.table.cell.Kind;
import limbic.tools.table.text.Row;

/**
 * Where the table begins, and what its columns are called and hold.
 *
 * @param sample the first rows of data
 * @param above the last rows before them, the nearest first
 * @param headed whether the file names its columns
 */
record Table(char separator, List<String> names, List<Kind> kinds, List<Row> sample, List<Row> above, boolean headed) {
    private static final int MOST_HEADER_ROWS = 12;
    private static final int UNIT_ROWS = 2;
    private static final Pattern UNIT =
            Pattern.compile("(?i)[\\[(].*[\\])]|[kmg]?(w|va|var)h?|m?[va]|k?hz|°?[cfk]|deg ?[cf]?|%|[hk]?pa|m?bar"
                    + "|k?m|m[³3]|k?m/[sh]|l(/\\w+)?|units?|utc|[dmyhs]+[-./: ][-./: dmyhs]+");

    static Table of(List<Row> head, char separator, String fileName) {
        List<Kind> kinds = new ArrayList<>(usualKinds(head));
        int first = 0;
        while (first < head.size() && !isData(head.get(first), kinds)) {
            first++;
        }
        if (first == head.size()) {
            throw new InputException(fileName + " has no rows of numbers in its first " + Words.count(first, "line"));
        }
        List<Row> sample = head.subList(first, head.size()).stream()
                .filter(row -> isData(row, kinds))
                .toList();
        fillIn(kinds, sample);
        List<String> header = new ArrayList<>(header(head.subList(0, first), kinds));
        int date = kinds.indexOf(Kind.DATE);
        if (separator == ' '
                && header.size() == kinds.size() - 1
                && date >= 0
                && kinds.indexOf(Kind.CLOCK) == date + 1) {
            // One name stands over a date and a time that the blank between them has split.
            header.add(date + 1, "time of day");
        }
        List<Row> above = IntStream.iterate(first - 1, r -> r >= 0, r -> r - 1)
                .mapToObj(head::get)
                .takeWhile(row -> !row.isBlank())
                .limit(UNIT_ROWS)
                .toList();
        return new Table(separator, distinctNames(header, kinds.size()), kinds, sample, above, !header.isEmpty());
    }

    /** A short table beside a long one has ended before the rows that the kinds were judged by. */
    private static void fillIn(List<Kind> kinds, List<Row> sample) {
        int width = sample.stream().mapToInt(Row::width).max().orElse(0);
        for (int c = 0; c < width; c++) {
            int column = c;
            if (c == kinds.size()) {
                kinds.add(Kind.EMPTY);
            }
            if (kinds.get(c) == Kind.EMPTY) {
                kinds.set(
                        c,
                        commonest(sample.stream().map(row -> row.kind(column)).toList()));
            }
        }
    }

    /** With the columns outside these taken as empty. */
    Table within(int from, int until) {
        List<Kind> own = IntStream.range(0, kinds.size())
                .mapToObj(c -> c >= from && c < until ? kinds.get(c) : Kind.EMPTY)
                .toList();
        List<Row> filled = sample.stream()
                .filter(row -> !row.cell(own.indexOf(Kind.DATE)).isEmpty())
                .toList();
        return new Table(separator, names, own, filled.isEmpty() ? sample : filled, above, headed);
    }

    /** Such as a meter's number: the same nine digits or more in every row, beside other numbers. */
    boolean holdsAnId(int column) {
        String id = sample.get(0).cell(column);
        return id.matches("\\d{9,}")
                && cells(column).allMatch(id::equals)
                && Collections.frequency(kinds, Kind.NUMBER) > 1;
    }

    /** The first whose name fits the pattern and which holds no dates, or -1. */
    int column(String pattern) {
        return IntStream.range(0, names.size())
                .filter(c -> kind(c) != Kind.DATE && name(c).matches("(?i)" + pattern))
                .findFirst()
                .orElse(-1);
    }

    List<Integer> columns(Kind kind) {
        return IntStream.range(0, kinds.size())
                .filter(c -> kind(c) == kind)
                .boxed()
                .toList();
    }

    String name(int column) {
        return names.get(column);
    }

    /** Its cells in the first rows. */
    Stream<String> cells(int column) {
        return sample.stream().map(row -> row.cell(column));
    }

    long firstLine() {
        return sample.get(0).line();
    }

    Kind kind(int column) {
        return column < kinds.size() ? kinds.get(column) : Kind.EMPTY;
    }

    /** Judged by the rows that hold a value, and so not by titles and headers. */
    private static List<Kind> usualKinds(List<Row> rows) {
        List<List<Kind>> valued = rows.stream()
                .map(row -> row.cells().subList(0, row.width()).stream()
                        .map(Kind::of)
                        .toList())
                .filter(kinds -> kinds.contains(Kind.NUMBER) || kinds.contains(Kind.DATE))
                .toList();
        List<List<Kind>> later = valued.subList(valued.size() / 3, valued.size());
        return IntStream.range(0, later.stream().mapToInt(List::size).max().orElse(0))
                .mapToObj(column -> commonest(later.stream()
                        .filter(kinds -> column < kinds.size())
                        .map(kinds -> kinds.get(column))
                        .toList()))
                .toList();
    }

    private static Kind commonest(List<Kind> kinds) {
        return Stream.of(Kind.DATE, Kind.CLOCK, Kind.NUMBER, Kind.TEXT, Kind.MISSING)
                .filter(kinds::contains)
                .max(Comparator.comparingInt(kind -> kind == Kind.MISSING ? 0 : Collections.frequency(kinds, kind)))
                .orElse(Kind.EMPTY);
    }

    private static boolean isData(Row row, List<Kind> kinds) {
        if (kinds.isEmpty() || (kinds.get(0) != Kind.TEXT && row.kind(0) == Kind.TEXT)) {
            return false;
        }
        if (kinds.contains(Kind.DATE)) {
            return IntStream.range(0, kinds.size())
                    .anyMatch(c -> kinds.get(c) == Kind.DATE && row.kind(c) == Kind.DATE);
        }
        return IntStream.range(0, kinds.size())
                .anyMatch(c -> kinds.get(c) == Kind.NUMBER
                        && EnumSet.of(Kind.NUMBER, Kind.MISSING).contains(row.kind(c)));
    }

    /** Of the rows just above the data, the one most like a list of names: not a title, a group or units. */
    private static List<String> header(List<Row> above, List<Kind> kinds) {
        List<String> best = List.of();
        double bestScore = 0;
        int considered = 0;
        long columnsInUse = kinds.stream().filter(kind -> kind != Kind.EMPTY).count();
        for (int r = above.size() - 1; r >= 0 && considered < MOST_HEADER_ROWS; r--) {
            Row row = above.get(r);
            if (row.isBlank() && !best.isEmpty()) {
                break;
            }
            considered++;
            double score = nameLikeness(row, kinds);
            boolean coversColumns = row.width() >= Math.min(2, columnsInUse) && 2L * row.width() >= columnsInUse;
            if (coversColumns && score > bestScore) {
                best = row.cells().subList(0, row.width());
                bestScore = score;
            }
        }
        return best;
    }

    private static double nameLikeness(Row row, List<Kind> kinds) {
        double distinctNames = row.cells().stream()
                .limit(kinds.size())
                .distinct()
                .filter(cell -> Kind.of(cell) == Kind.TEXT)
                .mapToDouble(cell -> UNIT.matcher(cell).matches() ? 0.5 : 1)
                .sum();
        return distinctNames + (TimeColumn.soundsLikeTime(row.cell(kinds.indexOf(Kind.DATE))) ? 1 : 0);
    }

    private static List<String> distinctNames(List<String> header, int columns) {
        Set<String> names = new LinkedHashSet<>();
        for (int c = 0; c < Math.max(columns, header.size()); c++) {
            String given = c < header.size() ? header.get(c).replaceFirst("^#\\s*(?=\\S)", c == 0 ? "" : "$0") : "";
            names.add(distinct(given, c, names));
        }
        return List.copyOf(names);
    }

    static String distinct(String given, int column, Collection<String> taken) {
        String name = given.isEmpty() ? "column " + (column + 1) : given;
        return taken.contains(name) ? distinct(name + " (" + (column + 1) + ")", column, taken) : name;
    }
}
