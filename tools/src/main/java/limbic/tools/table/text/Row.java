package limbic.tools.table.text;

import java.util.List;
import java.util.stream.IntStream;
import limbic.tools.table.cell.Kind;

/** A line's cells, trimmed. */
public record Row(long line, List<String> cells) {
    /** Empty past the end of a short row. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public boolean isBlank() {
        return cells.stream().allMatch(String::isEmpty);
    }

    /** Up to its last cell that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public Kind kind(int column) {
        return Kind.of(cell(column));
    }

    public List<Integer> columns(Kind kind) {
        return IntStream.range(0, cells.size())
                .filter(c -> kind(c) == kind)
                .boxed()
                .toList();
    }

    public List<String> cells(List<Integer> columns) {
        return columns.stream().map(this::cell).toList();
    }

    public String text() {
        return String.join(" ", cells).strip();
    }
}
