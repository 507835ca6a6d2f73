package limbic.tools.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.series.ColumnSum;
import limbic.tools.series.Recording;
import limbic.tools.series.TotalWarnings;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that match a file's columns to a configuration's sensors. */
final class ColumnOptions {
    @Option(
            names = "--column",
            paramLabel = "SENSOR=COLUMN",
            description = "A sensor's column, if it has another name.")
    List<String> pairs = new ArrayList<>();

    final Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--scale", paramLabel = "SENSOR=FACTOR", description = "What brings a column to its sensor's unit.")
    Map<String, Double> scales = new LinkedHashMap<>();

    @Option(
            names = "--counter",
            paramLabel = "SENSOR",
            description = "Its column is a running total: take its rise an hour.")
    Set<String> counters = new LinkedHashSet<>();

    @Option(
            names = "--net",
            paramLabel = "SENSOR",
            description = "As --counter, for a total that runs backwards while energy is exported.")
    Set<String> nets = new LinkedHashSet<>();

    /** Refuses any other name than these. */
    void check(List<String> names) {
        counters.addAll(nets);
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new InputException("--column takes SENSOR=COLUMN, not " + Words.quote(pair));
            }
            if (columns.put(parts[0], parts[1]) != null) {
                throw new InputException(
                        Words.quote(parts[0]) + " has --column twice: to add two columns, give the second as --plus");
            }
        }
        Stream.of(columns.keySet(), scales.keySet(), counters)
                .flatMap(Set::stream)
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(Words.unknown("sensor", name, names));
                });
        scales.forEach((name, scale) -> {
            if (!Double.isFinite(scale)) {
                throw new InputException("--scale for " + Words.quote(name) + " must be a number, not " + scale);
            }
        });
    }

    void checkSums(FileOptions reading) {
        if (columns.isEmpty() && reading.sums()) {
            throw new InputException("--plus and --minus need a --column SENSOR=COLUMN to go with");
        }
    }

    /** The first column that was named. */
    @Nullable
    String first() {
        return columns.values().stream().findFirst().orElse(null);
    }

    /**
     * The full name of the column of each sensor that has one. Those that were named come first, and the first of them
     * has the {@code sum}.
     */
    Map<String, String> match(DataFile data, List<String> sensors, ColumnSum sum, PrintWriter err) {
        Map<String, String> found = new LinkedHashMap<>();
        for (String sensor : Stream.concat(columns.keySet().stream(), sensors.stream())
                .distinct()
                .toList()) {
            boolean named = data.numericColumns().stream()
                    .anyMatch(column -> column.toLowerCase(Locale.ROOT).contains(sensor.toLowerCase(Locale.ROOT)));
            if (named || columns.containsKey(sensor)) {
                String column = data.column(columns.getOrDefault(sensor, sensor));
                String more =
                        found.isEmpty() ? terms(data, "plus", sum.plus()) + terms(data, "minus", sum.minus()) : "";
                found.put(sensor, column);
                err.println("Sensor " + Words.quote(sensor) + " is column " + Words.quote(column) + more + ".");
            }
        }
        if (found.isEmpty() || !data.hasTime()) {
            throw new InputException(
                    data.name() + " needs a time column, and a sensor's: give --column SENSOR=COLUMN with one of "
                            + Words.list(data.numericColumns()));
        }
        return found;
    }

    private static String terms(DataFile data, String sign, List<String> names) {
        return names.stream()
                .map(name -> " " + sign + " " + Words.quote(data.column(name)))
                .collect(Collectors.joining());
    }

    void warnOfATotal(String sensor, Recording recording, int column, PrintWriter err) {
        if (counters.contains(sensor)) {
            Optional<String> advice = Optional.of("give --net " + Words.forAShell(sensor) + " in place of --counter");
            TotalWarnings.of(recording, column, advice.filter(any -> !nets.contains(sensor)))
                    .forEach(err::println);
        }
    }
}
