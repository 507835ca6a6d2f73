package limbic.tools.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Generations;
import limbic.firmware.state.Part;
import limbic.firmware.state.StateFolder;
import limbic.firmware.state.StateImage;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.replay.Training;
import limbic.tools.series.ColumnSum;
import limbic.tools.series.Recording;
import limbic.tools.series.Summary;
import limbic.tools.show.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Turns history into a state file, so that a new board starts out knowing the house.")
final class TrainCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "The board's TOML file.")
    Path configFile;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "History, with a column named like each sensor or signal known ahead, in its unit.")
    Path file;

    @Mixin
    ColumnOptions matching;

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
        List<String> names = Stream.concat(
                        config.sensors().stream()
                                .filter(sensor -> !sensor.isLearned() && !sensor.isBuiltIn())
                                .map(SensorSpec::name),
                        config.suppliedAhead().stream())
                .distinct()
                .toList();
        matching.check(names);
        matching.checkSums(reading);
        Path target = stateFile != null ? stateFile : config.state().folder().resolve("state");
        if (Files.exists(target)) {
            throw new InputException(
                    target + " exists, and what it has learned would be lost: move it away, or give --out");
        }
        reading.zone = reading.zone != null ? reading.zone : config.board().zone();
        List<String> sensorOfColumn = new ArrayList<>();
        Recording recording = reading.read(
                file,
                matching.first(),
                data -> {
                    Map<String, String> found =
                            matching.match(data, names, new ColumnSum(reading.plus, reading.minus), err());
                    sensorOfColumn.addAll(found.keySet());
                    return List.copyOf(found.values());
                },
                err());
        for (int column = 0; column < sensorOfColumn.size(); column++) {
            recording.requireNumbers(column);
            refuseATotalForARate(config, sensorOfColumn.get(column), recording.summary(column));
            matching.warnOfATotal(sensorOfColumn.get(column), recording, column, err());
        }
        List<Part> parts = train(config, recording, sensorOfColumn);
        if (parts.isEmpty()) {
            throw new InputException("nothing could be trained: a forecast needs its target's column, or those of its"
                    + " terms, and an estimate its inputs' too; --column SENSOR=COLUMN names one");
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

    private List<Part> train(Config config, Recording recording, List<String> sensorOfColumn) throws IOException {
        List<String> notes = new ArrayList<>();
        try (Progress progress = new Progress(err(), "Training")) {
            return new Training(
                            config,
                            recording,
                            sensorOfColumn,
                            matching.counters,
                            matching.nets,
                            matching.scales,
                            progress)
                    .run(notes::add);
        } finally {
            notes.forEach(out()::println);
        }
    }

    private void refuseATotalForARate(Config config, String name, Summary column) {
        boolean rate = config.sensors().stream()
                .anyMatch(sensor -> sensor.name().equals(name)
                        && (sensor.counting().counts() || !Double.isNaN(sensor.wattsPerUnit())));
        if (rate && column.looksLikeACounter() && !matching.counters.contains(name)) {
            throw new InputException("the column of " + Words.quote(name)
                    + " is a running total, and the sensor is a rate: give --counter " + Words.forAShell(name));
        }
    }
}
