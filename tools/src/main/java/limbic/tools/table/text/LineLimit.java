package limbic.tools.table.text;

import java.io.IOException;
import java.io.Reader;
import limbic.firmware.text.InputException;

/** Refuses a line that is too long before it has filled the memory. */
final class LineLimit extends Reader {
    static final int LONGEST = 65_536;

    private final Reader source;
    private final String name;
    private int length;
    private long line = 1;

    LineLimit(Reader source, String name) {
        this.source = source;
        this.name = name;
    }

    @Override
    public int read(char[] buffer, int offset, int most) throws IOException {
        int count = source.read(buffer, offset, most);
        for (int i = offset; i < offset + count; i++) {
            line += buffer[i] == '\n' ? 1 : 0;
            length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
            if (length > LONGEST) {
                throw new InputException(name + ", line " + line + ": longer than the limit of 65,536 characters");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
