package limbic.tools.papers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.tools.table.DataFile;
import limbic.tools.table.ReadOptions;
import limbic.tools.table.Scan;
import org.jspecify.annotations.Nullable;

/** The public data files, by their usual names. It remembers which were opened, and which were absent. */
public final class DataFolder {
    private final @Nullable Path folder;
    private final Set<String> absent = new TreeSet<>();
    private final Set<Path> opened = new TreeSet<>();

    /** The files may be in the folder, or in {@code series} below it. */
    public DataFolder(@Nullable Path given) {
        if (given != null && !Files.isDirectory(given)) {
            throw new InputException(given + " is not a folder: give --data the folder that holds the series");
        }
        folder = given != null && Files.isDirectory(given.resolve("series")) ? given.resolve("series") : given;
    }

    public Set<String> absent() {
        return absent;
    }

    public Set<Path> opened() {
        return opened;
    }

    Optional<double[]> column(String file, String column) {
        return column(file, column, "");
    }

    /** The numbers of the rows whose UTC time begins with a match of {@code period}. */
    Optional<double[]> column(String file, String column, String period) {
        if (folder == null || !Files.exists(folder.resolve(file))) {
            absent.add(file);
            return Optional.empty();
        }
        opened.add(folder.resolve(file));
        Pattern wanted = Pattern.compile(period);
        DoubleStream.Builder values = DoubleStream.builder();
        try {
            DataFile data = new DataFile(folder.resolve(file), ReadOptions.in(ZoneOffset.UTC), share -> {});
            new Scan(data, List.of(data.column(column)), (epochMillis, row) -> {
                if (!Double.isNaN(row[0])
                        && (period.isEmpty()
                                || wanted.matcher(Json.time(epochMillis)).lookingAt())) {
                    values.add(row[0]);
                }
            });
        } catch (IOException e) {
            throw InputException.of("read", folder.resolve(file), e);
        }
        return Optional.of(values.build().toArray());
    }

    /** Refuses a file that is shorter than the public one. */
    static double[] atLeast(int length, double[] values, String what) {
        if (values.length < length) {
            throw new InputException(
                    "the experiment on " + what + " needs " + length + " values, and the file has " + values.length);
        }
        return values;
    }
}
