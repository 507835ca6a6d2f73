package limbic.tools.series;

import java.util.List;

/**
 * The terms of a sum that are amounts, such as kWh, and so grow with their rows' periods.
 *
 * @param columns with the first term first
 * @param sure whether the units of all terms are known
 */
record Amounts(List<Integer> columns, boolean sure) {
    static final Amounts NONE = new Amounts(List.of(), true);

    /** A running total has the unit of one, but is none. */
    boolean has(Recording recording, int column) {
        return columns.contains(column) && !recording.summary(column).looksLikeACounter();
    }

    /** What gives a column for the first term's period. */
    double scale(Recording recording, int column) {
        return has(recording, column) && recording.hasPeriods(column) && recording.hasPeriods(columns.get(0))
                ? (double) recording.spacing(columns.get(0)).usualMillis()
                        / (double) recording.spacing(column).usualMillis()
                : 1;
    }
}
