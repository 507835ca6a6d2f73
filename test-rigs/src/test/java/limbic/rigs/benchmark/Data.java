package limbic.rigs.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.tools.testing.Project;

/** The public series that Limbic and its peers are given. */
final class Data {
    static final String HOME = "hourly/home-belgium.csv";
    static final int SKAB_SENSORS = 8;
    static final int SKAB_LEARN_ROWS = 400;

    /** Above any load of the grid, so that scaling by it sees no future. */
    static final double GRID_MEGAWATTS = 30_000;

    private Data() {}

    /** A missing hour keeps the last value, because the peers take no gaps. */
    static double[] hourly(String name) {
        double[] values = rows(Project.data(name), ",").stream()
                .mapToDouble(row -> row[0])
                .toArray();
        for (int t = 1; t < values.length; t++) {
            values[t] = Double.isNaN(values[t]) ? values[t - 1] : values[t];
        }
        return values;
    }

    static long firstMillis(String name) {
        return LocalDateTime.parse(lines(Project.data(name)).get(1).split(",")[0])
                .toInstant(ZoneOffset.UTC)
                .toEpochMilli();
    }

    /** For each hour, so many values of the grid's load from {@code offset} hours after it on, within [0, 1]. */
    static double[][] gridWindows(int hours, int offset, int width) {
        double[] load = Arrays.stream(hourly("hourly/grid-new-england.csv"))
                .map(megawatts -> (float) (megawatts / GRID_MEGAWATTS))
                .toArray();
        return IntStream.range(0, hours)
                .mapToObj(t -> Arrays.copyOfRange(load, t + offset, t + offset + width))
                .toArray(double[][]::new);
    }

    /** The labelled pump runs. A row has the sensors, and then 1 if it is an anomaly. */
    static List<List<double[]>> pumpRuns() throws IOException {
        List<List<double[]>> runs = new ArrayList<>();
        for (String folder : List.of("valve1", "other")) {
            try (Stream<Path> files = Files.list(Project.data("anomaly/skab/" + folder))) {
                files.sorted().forEach(file -> runs.add(rows(file, ";")));
            }
        }
        return runs;
    }

    /** Rows without a fault, so that both detectors judge and learn each of them. */
    static double[][] healthyPump() {
        return rows(Project.data("anomaly/skab/anomaly-free/anomaly-free.csv"), ";")
                .toArray(double[][]::new);
    }

    /** Nine inputs, and then the NOx. */
    static double[][] turbine() {
        return lines(Project.data("soft/turbine-nox.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Without the header and the time. */
    private static List<double[]> rows(Path file, String separator) {
        return lines(file).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(separator, -1))
                        .skip(1)
                        .mapToDouble(cell -> cell.isBlank() ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
                .toList();
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
