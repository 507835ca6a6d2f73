package limbic.tools.series;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import limbic.firmware.text.Durations;
import limbic.tools.table.DataFile;

/** Settles what the empty cells of a sum's terms mean. Where none of this fits, they are outages. */
final class EmptyTerms {
    /** A cell that is filled less often than this marks an event. */
    private static final long LONGEST_BEAT_MILLIS = Durations.HOUR;

    /** Fewer stretches without a value are outages, unless another term takes over. */
    private static final int LEAST_HOLES = 3;

    /** The columns that are filled at a slower beat than the rows come. */
    final Set<Integer> slower = new HashSet<>();

    /** Those that add nothing where they are empty, as each tariff's column does during the other. */
    final Set<Integer> takingTurns = new HashSet<>();

    private final List<Integer> terms;
    private final boolean totals;

    /** When one term's cells are filled. */
    private static final class Filling {
        final Spacing beat = new Spacing(false);
        long cells;
        int holes;
        private boolean filled;

        boolean see(long epochMillis, double value) {
            holes += filled && !Double.isFinite(value) ? 1 : 0;
            filled = Double.isFinite(value);
            if (filled) {
                beat.add(epochMillis);
                cells++;
            }
            return filled;
        }

        boolean isSlowerThan(long rowMillis) {
            beat.finish();
            return beat.keepsABeat() && beat.usualMillis() > rowMillis && beat.usualMillis() <= LONGEST_BEAT_MILLIS;
        }
    }

    EmptyTerms(Spool spool, Survey survey, List<Integer> terms) throws IOException {
        this.terms = terms;
        totals = survey.summaries.get(terms.get(0)).looksLikeACounter();
        List<Filling> fillings = terms.stream().map(term -> new Filling()).toList();
        long[] rowsByKnown = new long[terms.size() + 1];
        try (Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                int known = 0;
                for (int t = 0; t < terms.size(); t++) {
                    known += fillings.get(t).see((long) cursor.row[0], cursor.row[terms.get(t) + 1]) ? 1 : 0;
                }
                rowsByKnown[known]++;
            }
        }
        long some = spool.rows() - rowsByKnown[0];
        long rowMillis = survey.spacing.usualMillis();
        for (int t = 0; t < terms.size(); t++) {
            int term = terms.get(t);
            if (fillings.get(t).isSlowerThan(rowMillis)) {
                slower.add(term);
            } else if (survey.ownSpacings.get(term).usualMillis() <= rowMillis
                    && takesTurns(fillings.get(t), some, rowsByKnown[terms.size()])) {
                takingTurns.add(term);
            }
        }
    }

    /**
     * Of the rows that have {@code some} term, {@code all} have each. A total that stood still through an outage would
     * invent a peak, so totals must hardly ever come together.
     */
    private boolean takesTurns(Filling term, long some, long all) {
        boolean oftenEmpty = term.cells > 0 && (double) term.cells < 0.9 * (double) some;
        return oftenEmpty && (20 * all < some || (!totals && 2 * all < some && term.holes >= LEAST_HOLES));
    }

    /** The spool is closed. */
    Spool settled(Spool spool, int columns) throws IOException {
        Spool settled = new Spool(columns);
        double[] idle = new double[columns + 1];
        Arrays.fill(idle, totals ? Double.NaN : 0);
        try (spool;
                Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                double[] row = cursor.row;
                boolean any = terms.stream().anyMatch(term -> Double.isFinite(row[term + 1]));
                for (int term : terms) {
                    if (Double.isFinite(row[term + 1])) {
                        idle[term + 1] = totals ? row[term + 1] : 0;
                    } else if (slower.contains(term)) {
                        row[term + 1] = DataFile.UNCHANGED;
                    } else if (any && takingTurns.contains(term)) {
                        row[term + 1] = idle[term + 1];
                    }
                }
                settled.add(row);
            }
        }
        return settled;
    }
}
