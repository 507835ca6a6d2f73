package limbic.tools.table.cell;

/** What a cell holds, judged by its form alone. */
public enum Kind {
    EMPTY,
    MISSING,
    NUMBER,
    DATE,
    CLOCK,
    TEXT;

    public static Kind of(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        if (Numbers.isMissing(cell)) {
            return MISSING;
        }
        if (Dates.parse(cell) != null) {
            return DATE;
        }
        if (!Double.isNaN(Numbers.parse(cell, false)) || !Double.isNaN(Numbers.parse(cell, true))) {
            return NUMBER;
        }
        return Dates.clockMillis(cell) >= 0 ? CLOCK : TEXT;
    }
}
