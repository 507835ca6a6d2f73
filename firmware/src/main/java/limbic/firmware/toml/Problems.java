package limbic.firmware.toml;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlPosition;

/** Gathers the errors of one file. */
final class Problems {
    private static final int MOST_SHOWN = 50;

    private record Problem(int line, int column, String message) {}

    /** What relative paths in the file start from. */
    final Path folder;

    private final String file;
    private final List<Problem> found = new ArrayList<>();

    Problems(String file, Path folder) {
        this.folder = folder;
        this.file = file;
    }

    void add(@Nullable TomlPosition place, String message) {
        found.add(place == null ? new Problem(1, 1, message) : new Problem(place.line(), place.column(), message));
    }

    /** Throws them, in the file's order, as {@code file:line:column: message}. */
    void throwIfAny() {
        if (!found.isEmpty()) {
            String shown = found.stream()
                    .distinct()
                    .sorted(Comparator.comparingInt(Problem::line).thenComparingInt(Problem::column))
                    .limit(MOST_SHOWN)
                    .map(problem -> Words.printable(
                            file + ":" + problem.line() + ":" + problem.column() + ": " + problem.message()))
                    .collect(joining("\n"));
            throw new InputException(
                    found.size() > MOST_SHOWN ? shown + "\nand " + (found.size() - MOST_SHOWN) + " more" : shown);
        }
    }
}
