package limbic.tools.series;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.meter.Counting;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.table.DataFile;

/**
 * A recording that has each term of a sum as a column.
 *
 * @param kept how many of its columns are wanted beside the further terms
 */
record Terms(Recording recording, ColumnSum sum, int kept) {
    /** The kept columns, with the sum in the first. */
    Spool added(DataFile file, List<String> notes) throws IOException {
        List<Integer> places = sum.places(kept);
        places.stream().skip(1).forEach(recording::requireNumbers);
        boolean apart = file.hasTags()
                ? !file.holdsValues()
                : places.stream().anyMatch(term -> beatMillis(term) != recording.usualSpacingMillis());
        List<String> beats = places.stream()
                .filter(recording::hasPeriods)
                .map(term -> Durations.format(beatMillis(term)))
                .distinct()
                .toList();
        if (beats.size() > 1
                && !recording.amounts.sure()
                && !recording.summary(0).looksLikeACounter()) {
            notes.add("The terms' rows are " + Words.list(beats) + " apart, and are added as rates."
                    + " If they are amounts, give their unit in the header, as in 'heater (kWh)'.");
        }
        try (Spool aligned = apart ? aligned() : null) {
            return sum.applyTo(aligned == null ? recording.spool : aligned, kept, file.holdsValues());
        }
    }

    /** Whether the sum is in the rows of one term, and not in all. */
    boolean keepABeat() {
        return sum.places(kept).stream().allMatch(recording::keepsABeat);
    }

    private long beatMillis(int term) {
        return recording.spacing(term).usualMillis();
    }

    /** Terms with rows of their own get their values in those of the quickest. Amounts get them in the first term's. */
    private Spool aligned() throws IOException {
        List<Integer> places = sum.places(kept);
        boolean amounts = places.stream().allMatch(recording::hasPeriods) && recording.amounts.has(recording, 0);
        int leading = amounts ? 0 : Collections.min(places, Comparator.comparingLong(this::beatMillis));
        boolean inEveryRow = !amounts && !keepABeat();
        long periodMillis = amounts ? beatMillis(0) : 1;
        List<HeldColumn> held = recording.heldColumns();
        Spool aligned = new Spool(held.size());
        try (Spool.Cursor source = recording.spool.open()) {
            while (source.advance()) {
                double[] row = source.row;
                boolean leads = inEveryRow || row[leading + 1] != DataFile.UNCHANGED;
                for (int term : places) {
                    row[term + 1] = leads
                            ? held.get(term).mean((long) row[0], (long) row[0] + periodMillis)
                            : DataFile.UNCHANGED;
                }
                if (Arrays.stream(row).skip(1).anyMatch(value -> value != DataFile.UNCHANGED)) {
                    aligned.add(row);
                }
            }
        }
        HeldColumn.close(held);
        return aligned;
    }

    /** Each total has resets and glitches of its own, so it is their rates that are added. */
    Means rates(Counting counting) throws IOException {
        List<HeldColumn> held = new ArrayList<>();
        for (int place : sum.places(kept)) {
            held.add(recording.held(place, counting));
        }
        return new Means() {
            @Override
            public double mean(long startMillis, long endMillis) {
                return IntStream.range(0, held.size())
                        .mapToDouble(term -> sum.sign(term) * held.get(term).mean(startMillis, endMillis))
                        .sum();
            }

            @Override
            public void close() throws IOException {
                HeldColumn.close(held);
            }
        };
    }
}
