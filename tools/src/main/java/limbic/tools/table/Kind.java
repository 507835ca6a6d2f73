package limbic.tools.table;

/** What a cell holds, judged by its form alone. */
enum Kind {
    EMPTY,
    MISSING,
    NUMBER,
    DATE,
    CLOCK,
    TEXT;

    static Kind of(String cell) {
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
