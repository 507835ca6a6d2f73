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

    EmptyTerms(Spool spool, Survey survey, List<Integer> terms) throws IOException {
        this.terms = terms;
        totals = survey.summaries.get(terms.get(0)).looksLikeACounter();
        List<Spacing> filled = terms.stream().map(term -> new Spacing(false)).toList();
        int[] holes = new int[terms.size()];
        boolean[] there = new boolean[terms.size()];
        long some = 0;
        long all = 0;
        try (Spool.Cursor cursor = spool.open()) {
            while (cursor.advance()) {
                int known = 0;
                for (int t = 0; t < terms.size(); t++) {
                    boolean before = there[t];
                    there[t] = Double.isFinite(cursor.row[terms.get(t) + 1]);
                    holes[t] += before && !there[t] ? 1 : 0;
                    if (there[t]) {
                        filled.get(t).add((long) cursor.row[0]);
                        known++;
                    }
                }
                some += known > 0 ? 1 : 0;
                all += known == terms.size() ? 1 : 0;
            }
        }
        boolean exclusive = 20 * all < some;
        double often = 2 * all < some ? 0.9 * (double) some : 0;
        long rowMillis = survey.spacing.usualMillis();
        for (int t = 0; t < terms.size(); t++) {
            Spacing own = filled.get(t);
            own.finish();
            int term = terms.get(t);
            long readings = survey.summaries.get(term).readings();
            if (own.keepsABeat() && own.usualMillis() > rowMillis && own.usualMillis() <= LONGEST_BEAT_MILLIS) {
                slower.add(term);
            } else if (survey.ownSpacings.get(term).usualMillis() <= rowMillis
                    && readings > 0
                    && (exclusive || (!totals && holes[t] >= LEAST_HOLES))
                    && (double) readings < often) {
                takingTurns.add(term);
            }
        }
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
