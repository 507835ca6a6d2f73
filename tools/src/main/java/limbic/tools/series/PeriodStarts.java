package limbic.tools.series;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import limbic.tools.table.DataFile;

/** Moves the rows of some columns from the ends of their periods to the starts. */
final class PeriodStarts {
    private final List<Integer> columns;
    private final double usualMillis;
    private double end = Double.NaN;
    private double lastGap;
    private double period;

    private PeriodStarts(List<Integer> columns, Spacing spacing) {
        this.columns = columns;
        usualMillis = (double) spacing.usualMillis();
        period = usualMillis;
    }

    /** Columns with rows of their own have periods of their own. The sorted spool is closed. */
    static Spool of(Spool spool, List<Spacing> spacings) throws IOException {
        List<PeriodStarts> groups = spacings.stream()
                .distinct()
                .map(spacing -> new PeriodStarts(
                        IntStream.range(0, spacings.size())
                                .filter(c -> spacing.equals(spacings.get(c)))
                                .boxed()
                                .toList(),
                        spacing))
                .toList();
        Spool moved = new Spool(spacings.size());
        try (spool;
                Spool.Cursor source = spool.open()) {
            while (source.advance()) {
                for (PeriodStarts group : groups) {
                    group.move(source.row, moved);
                }
            }
        }
        return groups.size() == 1 ? moved : moved.sorted().joined();
    }

    private void move(double[] row, Spool moved) throws IOException {
        if (row[columns.get(0) + 1] == DataFile.UNCHANGED) {
            return;
        }
        double gap = row[0] - end;
        if (gap > 0) {
            // A longer gap is one of missing rows, unless it repeats.
            period = gap <= 1.5 * Math.max(period, usualMillis) || gap == lastGap ? gap : period;
            lastGap = gap;
        }
        end = row[0];
        double[] own = new double[row.length];
        Arrays.fill(own, DataFile.UNCHANGED);
        own[0] = end - period;
        columns.forEach(column -> own[column + 1] = row[column + 1]);
        moved.add(own);
    }
}
