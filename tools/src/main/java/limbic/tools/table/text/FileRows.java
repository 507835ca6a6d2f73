package limbic.tools.table.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The rows of a file of text, of a workbook's sheet or of a Green Button feed. */
public final class FileRows implements RowSource {
    private final TextFile text;
    private final Head head;
    private final DoubleConsumer progress;

    /** {@code sheet} counts from 1. {@code progress} hears what share of the file has been read. */
    public FileRows(Path path, @Nullable Charset encoding, @Nullable Integer sheet, DoubleConsumer progress)
            throws IOException {
        this.progress = progress;
        text = new TextFile(path, encoding, sheet);
        head = Head.of(text);
    }

    @Override
    public void forEach(Visitor visitor) throws IOException {
        Rows.split(text.open(), separator(), name(), row -> {
            if (row.line() % 20_000 == 0) {
                progress.accept(text.shareRead());
            }
            return visitor.visit(row);
        });
    }

    @Override
    public List<Row> head() {
        return head.rows();
    }

    public String name() {
        return text.name();
    }

    public char separator() {
        return head.separator();
    }

    public boolean isGreenButton() {
        return text.isGreenButton();
    }

    /** How it is written, in words. */
    public String describe() {
        return text.describe(separator());
    }

    /** Which sheet was read. It is empty unless there are several. */
    public String sheetNote() {
        return text.workbook().map(Workbook::note).orElse("");
    }
}
