package limbic.tools.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.persist.Part;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.store.Generations;
import limbic.firmware.store.StateFolder;
import limbic.firmware.store.StateImage;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.replay.Training;
import limbic.tools.series.Recording;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Turns history into a state file, so that a new board starts out knowing the house.")
final class TrainCommand extends Verb {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "The board's TOML file.")
    Path configFile;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "History, with a column named like each sensor and in its unit.")
    Path file;

    @Option(
            names = "--column",
            paramLabel = "SENSOR=COLUMN",
            description = "A sensor's column, if it has another name.")
    Map<String, String> columns = new LinkedHashMap<>();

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

    @Option(
            names = "--out",
            paramLabel = "STATE",
            description = "The file to write. Default: 'state' in the configuration's state folder.")
    @Nullable
    Path stateFile;

    @Mixin
    FileOptions reading;

    @Override
    void run() throws IOException {
        Config config = Configs.read(configFile);
        List<String> names = config.sensors().stream().map(SensorSpec::name).toList();
        counters.addAll(nets);
        Stream.of(columns.keySet(), scales.keySet(), counters)
                .flatMap(Set::stream)
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(Words.unknown("sensor", name, names));
                });
        Path target = stateFile != null ? stateFile : config.state().folder().resolve("state");
        if (Files.exists(target)) {
            throw new InputException(
                    target + " exists, and what it has learned would be lost: move it away, or give --out");
        }
        reading.zone = reading.zone != null ? reading.zone : config.board().zone();
        List<String> sensorOfColumn = new ArrayList<>();
        Recording recording = reading.read(file, data -> match(data, names, sensorOfColumn), err());
        IntStream.range(0, recording.columns().size()).forEach(recording::requireNumbers);
        for (int column = 0; column < sensorOfColumn.size(); column++) {
            String sensor = sensorOfColumn.get(column);
            if (counters.contains(sensor)
                    && !nets.contains(sensor)
                    && recording.summary(column).runsBackwards()) {
                err().println(Words.quote(sensor)
                        + " runs backwards at times, which counts as no use: give --net for it"
                        + " in place of --counter for the net energy.");
            }
        }
        List<Part> parts = new Training(config, recording, sensorOfColumn, counters, nets, scales).run(out()::println);
        if (parts.isEmpty()) {
            throw new InputException("no forecast could be trained: each needs its target's column, which --column"
                    + " SENSOR=COLUMN names, and rows no further apart than its step");
        }
        ByteBuffer image = new StateImage(parts).sealed();
        if (stateFile == null) {
            try (StateFolder folder = new StateFolder(config.state().folder())) {
                new Generations(folder, "state").save(image);
            }
        } else {
            byte[] bytes = new byte[image.remaining()];
            image.get(bytes);
            Outputs.write(stateFile, bytes);
        }
        out().println("Wrote " + target + ".");
    }

    private List<String> match(DataFile data, List<String> sensors, List<String> sensorOfColumn) {
        List<String> found = new ArrayList<>();
        for (String sensor : sensors) {
            boolean named = data.numericColumns().stream()
                    .anyMatch(column -> column.toLowerCase(Locale.ROOT).contains(sensor.toLowerCase(Locale.ROOT)));
            if (named || columns.containsKey(sensor)) {
                found.add(data.column(columns.getOrDefault(sensor, sensor)));
                sensorOfColumn.add(sensor);
                err().println("Sensor " + Words.quote(sensor) + " is column " + Words.quote(found.get(found.size() - 1))
                        + ".");
            }
        }
        if (found.isEmpty() || !data.hasTime()) {
            throw new InputException(
                    data.name() + " needs a time column, and a sensor's: give --column SENSOR=COLUMN with one of "
                            + Words.list(data.numericColumns()));
        }
        return found;
    }
}
