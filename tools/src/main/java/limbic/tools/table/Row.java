package limbic.tools.table;

import java.util.List;
import java.util.stream.IntStream;

/** A line's cells, trimmed. */
record Row(long line, List<String> cells) {
    /** Empty past the end of a short row. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    boolean isBlank() {
        return cells.stream().allMatch(String::isEmpty);
    }

    /** Up to its last cell that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    Kind kind(int column) {
        return Kind.of(cell(column));
    }

    List<Integer> columns(Kind kind) {
        return IntStream.range(0, cells.size())
                .filter(c -> kind(c) == kind)
                .boxed()
                .toList();
    }

    List<String> cells(List<Integer> columns) {
        return columns.stream().map(this::cell).toList();
    }

    String text() {
        return String.join(" ", cells).strip();
    }
}
