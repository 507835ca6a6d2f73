package limbic.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.series.ColumnSum;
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

    @Option(
            names = "--stamps",
            paramLabel = "start|end",
            description = "Whether a row's time starts or ends its period.")
    @Nullable
    String stamps;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding, if not Unicode or windows-1252.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=TEXT",
            description = "Keep the rows whose cell starts with that text, or with == is that text.")
    List<String> where = new ArrayList<>();

    @Option(names = "--table", paramLabel = "N", description = "The Nth of several tables, or a workbook's Nth sheet.")
    @Nullable
    Integer table;

    @Option(
            names = "--plus",
            paramLabel = "COLUMN",
            description = "Add this to the target, or to the first column that is named.")
    List<String> plus = new ArrayList<>();

    @Option(names = "--minus", paramLabel = "COLUMN", description = "Subtract this from it.")
    List<String> minus = new ArrayList<>();

    /** The calendar's, once the file has been read. */
    ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    boolean sums() {
        return !plus.isEmpty() || !minus.isEmpty();
    }

    /**
     * Reads the columns that {@code choose} picks, with any sum in the first, and says what was understood.
     *
     * @param target what the user called that column, if anything
     */
    Recording read(Path file, @Nullable String target, Function<DataFile, List<String>> choose, PrintWriter err) {
        if (table != null && table < 1) {
            throw new InputException("--table counts from 1");
        }
        ReadOptions options = new ReadOptions(
                zone(),
                timeColumn,
                isFirst("--date-order", dateOrder, "dmy", "mdy"),
                isFirst("--decimal", decimal, "comma", "point"),
                isFirst("--stamps", stamps, "end", "start"),
                encoding,
                table,
                where,
                target);
        Recording recording;
        try (Progress progress = new Progress(err, "Reading")) {
            DataFile data = new DataFile(file, options, progress);
            zone = zone == null ? data.zone() : zone;
            List<String> columns = choose.apply(data);
            recording = Recording.of(data, columns, sum(data, columns.get(0)));
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        }
        recording.notes().forEach(err::println);
        return recording;
    }

    private ColumnSum sum(DataFile data, String target) {
        ColumnSum sum = new ColumnSum(
                plus.stream().map(data::column).toList(),
                minus.stream().map(data::column).toList());
        List<String> all = Stream.of(List.of(target), sum.plus(), sum.minus())
                .flatMap(List::stream)
                .toList();
        if (Set.copyOf(all).size() < all.size()) {
            throw new InputException("a column comes twice in the sum of " + Words.list(all));
        }
        return sum;
    }

    private static @Nullable Boolean isFirst(String option, @Nullable String value, String first, String second) {
        if (value != null && !value.equals(first) && !value.equals(second)) {
            throw new InputException(option + " is " + first + " or " + second + ", not " + Words.quote(value));
        }
        return value == null ? null : value.equals(first);
    }
}
