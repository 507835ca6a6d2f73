package limbic.tools.testing;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.Durations;
import limbic.tools.show.CsvOutput;

/** Small made-up files for replay, and what it writes for them. */
public final class Csv {
    private Csv() {}

    /** A file with a row every {@code step} from Monday on. NaN is an empty cell. */
    public static String series(String step, int rows, IntToDoubleFunction value) {
        long stepMillis = Durations.parseMillis(step);
        return IntStream.range(0, rows)
                .mapToObj(row -> Instant.ofEpochMilli(SteppedRig.MONDAY_MILLIS + row * stepMillis) + ","
                        + CsvOutput.number(value.applyAsDouble(row)))
                .collect(joining("\n", "time,value\n", "\n"));
    }

    /** The rows that a command writes to {@code --out} for a file with this text, by column name. */
    public static List<Map<String, String>> written(Path folder, String text, String verb, Object... flags)
            throws IOException {
        Path in = Files.writeString(folder.resolve("in.csv"), text);
        Path out = folder.resolve("out.csv");
        Result.of(Stream.concat(Stream.of(verb, in, "--out", out), Stream.of(flags))
                        .toArray())
                .ok();
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(out)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }

    public static double[] column(List<Map<String, String>> rows, String name) {
        return rows.stream()
                .map(row -> row.get(name))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    /** Of the forecasts issued from row {@code first} on. */
    public static double rmse(List<Map<String, String>> rows, int ahead, int first) {
        double[] actual = column(rows, "actual");
        double[] issued = column(rows, "h" + ahead);
        return Math.sqrt(IntStream.range(first, rows.size() - ahead)
                .filter(t -> !Double.isNaN(actual[t + ahead]))
                .mapToDouble(t -> Math.pow(actual[t + ahead] - issued[t], 2))
                .average()
                .orElseThrow());
    }
}
