package limbic.tools.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import limbic.firmware.text.InputException;

/** Files that a command writes. */
final class Outputs {
    private Outputs() {}

    /** Refuses to write over one of the command's {@code sources}. */
    static Writer open(Path file, Path... sources) {
        try {
            refuseToReplace(file, sources);
            return Files.newBufferedWriter(file);
        } catch (IOException e) {
            throw InputException.of("write", file, e);
        }
    }

    static void refuseToReplace(Path file, Path... sources) throws IOException {
        for (Path source : sources) {
            if (Files.isRegularFile(file) && Files.exists(source) && Files.isSameFile(file, source)) {
                throw new InputException(file + " is also the input, and would be lost: write to another file");
            }
        }
    }

    static void write(Path file, byte[] bytes) {
        try {
            Files.write(file, bytes);
        } catch (IOException e) {
            throw InputException.of("write", file, e);
        }
    }
}
