package limbic.tools.series;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import limbic.tools.table.DataFile;

/** What one pass over sorted rows shows. */
final class Survey {
    final List<Summary> summaries;
    final Spacing spacing;

    /** Of the rows that speak of each column. */
    final List<Spacing> ownSpacings;

    long firstMillis;
    long lastMillis;

    /** Rows with the time of the one before. */
    long repeats;

    /** Where they are {@code scattered}, some rows speak of only some columns. */
    Survey(Spool spool, int columns, boolean scattered, boolean holdsValues) throws IOException {
        summaries = Stream.generate(Summary::new).limit(columns).toList();
        spacing = new Spacing(holdsValues);
        ownSpacings = Stream.generate(() -> scattered ? new Spacing(false) : spacing)
                .limit(columns)
                .toList();
        try (Spool.Cursor cursor = spool.open()) {
            for (boolean first = true; cursor.advance(); first = false) {
                long epochMillis = (long) cursor.row[0];
                firstMillis = first ? epochMillis : firstMillis;
                repeats += !first && epochMillis == lastMillis && !holdsValues ? 1 : 0;
                lastMillis = epochMillis;
                spacing.add(epochMillis);
                for (int c = 0; c < columns; c++) {
                    summaries.get(c).add(epochMillis, cursor.row[c + 1]);
                    if (cursor.row[c + 1] != DataFile.UNCHANGED) {
                        ownSpacings.get(c).add(epochMillis);
                    }
                }
            }
        }
        Stream.concat(Stream.of(spacing), ownSpacings.stream()).distinct().forEach(Spacing::finish);
    }

    /** A round time between samples that keeps up with the quickest column. */
    long samplingMillis() {
        long quickestMillis = ownSpacings.stream()
                .mapToLong(Spacing::medianMillis)
                .filter(millis -> millis > 0)
                .min()
                .orElse(0);
        return spacing.samplingMillis(quickestMillis, lastMillis - firstMillis);
    }
}
