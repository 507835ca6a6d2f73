package limbic.tools.table.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Temporary files, which only their owner can read and which go when the program ends. */
public final class Scratch {
    private Scratch() {}

    public static Path file() throws IOException {
        Path file = Files.createTempFile("limbic-", ".tmp");
        file.toFile().deleteOnExit();
        return file;
    }
}
