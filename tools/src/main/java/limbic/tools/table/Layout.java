package limbic.tools.table;

import java.util.stream.Stream;

/**
 * Where a kind of table writes the three parts of a reading: its time, its series and its value. {@link Layouts} has
 * every kind, and all that follows knows only this description. Names are patterns, and empty where a kind has none.
 *
 * @param fold brings down into each reading's row what its headings say
 * @param tag names the column that gives each row's series. Without one, each column is a series.
 * @param value names the only column with readings
 * @param ends names a column whose times end their periods, although no word in it says so
 * @param marker the tags of a logger's own rows, after which it knows no value
 * @param note tells the user how the table was understood
 */
record Layout(Fold fold, String tag, String value, Timing timing, String ends, String marker, String note) {
    enum Timing {
        /** The series share their times, which may start or end their periods. */
        SHARED,
        /** They share times that are known to be starts. */
        STARTS,
        /** Each tag is stamped by itself. */
        APART,
        /** A tag has a row only when it changes. */
        ON_CHANGE
    }

    static Layout folded(Fold fold, String tag, String value, Timing timing, String note) {
        return new Layout(fold, tag, value, timing, "", "", note);
    }

    static Layout named(String tag, String value, Timing timing, String ends, String marker) {
        return new Layout(Fold.NONE, tag, value, timing, ends, marker, "");
    }

    /** Whether the table has each column that it names. */
    boolean fits(Table table) {
        return Stream.of(tag, value).allMatch(name -> name.isEmpty() || table.column(name) >= 0)
                && (ends.isEmpty() || table.names().stream().anyMatch(this::namesEnds));
    }

    /** Whether it is read as a table of its fold's making: the time, then the value, and then labels. */
    boolean isUnfolded() {
        return !fold.names().isEmpty();
    }

    boolean namesEnds(String column) {
        return column.matches("(?iu)" + ends);
    }

    boolean stampsTagsApart() {
        return timing == Timing.APART || timing == Timing.ON_CHANGE;
    }
}
