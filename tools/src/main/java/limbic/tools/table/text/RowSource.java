package limbic.tools.table.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Rows that can be read from the top any number of times. */
public interface RowSource {
    int HEAD_ROWS = 600;

    interface Visitor {
        /** Returns whether to go on. */
        boolean visit(Row row) throws IOException;
    }

    void forEach(Visitor visitor) throws IOException;

    default List<Row> head() throws IOException {
        List<Row> rows = new ArrayList<>();
        long[] cells = {0};
        forEach(row -> {
            rows.add(row);
            cells[0] += row.cells().size();
            return rows.size() < HEAD_ROWS && cells[0] < 200_000;
        });
        return rows;
    }
}
