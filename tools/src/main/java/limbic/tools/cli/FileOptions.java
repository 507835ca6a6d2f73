package limbic.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;
import limbic.tools.show.Progress;
import limbic.tools.table.DataFile;
import limbic.tools.table.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a data file. They settle only what the file leaves open. */
final class FileOptions {
    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = Converters.Zone.class,
            description = "The zone of times without an offset, and of the calendar. Default: UTC. With a"
                    + " configuration, that gives the default and the calendar.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The time column, or 'none' to take each row as a step.")
    @Nullable
    String timeColumn;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "Whether 01/02/2024 has the day or the month first.")
    @Nullable
    String dateOrder;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    @Nullable
    String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding, if not Unicode or windows-1252.")
    @Nullable
    Charset encoding;

    ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    /** Reads the columns that {@code choose} picks, and says what was understood. */
    Recording read(Path file, Function<DataFile, List<String>> choose, PrintWriter err) {
        ReadOptions options = new ReadOptions(
                zone(),
                timeColumn,
                isFirst("--date-order", dateOrder, "dmy", "mdy"),
                isFirst("--decimal", decimal, "comma", "point"),
                encoding);
        Recording recording;
        try (Progress progress = new Progress(err, "Reading")) {
            DataFile data = new DataFile(file, options, progress);
            recording = new Recording(data, choose.apply(data));
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
        recording.notes().forEach(err::println);
        return recording;
    }

    private static @Nullable Boolean isFirst(String option, @Nullable String value, String first, String second) {
        if (value != null && !value.equals(first) && !value.equals(second)) {
            throw new InputException(option + " is " + first + " or " + second + ", not " + Words.quote(value));
        }
        return value == null ? null : value.equals(first);
    }
}
