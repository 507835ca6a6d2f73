package limbic.tools.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import limbic.firmware.text.InputException;
import limbic.tools.report.Page;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that can write a page. */
final class ReportOption {
    @Option(names = "--report", paramLabel = "F.html", description = "Write a page with plots, which works offline.")
    @Nullable
    Path file;

    boolean wanted() {
        return file != null;
    }

    /** Refuses, before any long work, a page that has no folder or would replace the command's other files. */
    void check(@Nullable Path otherOutput, Path... sources) throws IOException {
        if (file == null) {
            return;
        }
        Outputs.refuseToReplace(file, sources);
        Path place = file.toAbsolutePath().normalize();
        if (otherOutput != null && place.equals(otherOutput.toAbsolutePath().normalize())) {
            throw new InputException("--out and --report are both " + file + ": give each its own file");
        }
        if (Files.isDirectory(place) || !Files.isDirectory(place.resolveSibling("."))) {
            throw new InputException("cannot write " + file + ": give --report a file in a folder that exists");
        }
    }

    /** Does nothing unless a page is wanted. */
    void write(Supplier<Page> content, Path... sources) {
        if (file == null) {
            return;
        }
        Page page = content.get();
        try (Writer out = Outputs.open(file, sources)) {
            page.write(out);
        } catch (IOException e) {
            throw InputException.of("write", file, e);
        }
    }
}
