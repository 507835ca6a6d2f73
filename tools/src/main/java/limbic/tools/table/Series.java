package limbic.tools.table;

import java.util.function.Predicate;
import limbic.tools.table.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where the readings are that a user asks for by one name.
 *
 * @param table its own, of those that stand side by side
 * @param time null if the file has no times
 * @param rows those that speak of it. Series with the same rows and times are read together.
 */
record Series(
        String name, int column, Table table, @Nullable TimeColumn time, Predicate<Row> rows) {
    static final Predicate<Row> ALL_ROWS = row -> true;
}
