package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.config.Config;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.CaptureFiles;
import limbic.firmware.journal.Channel;
import limbic.firmware.journal.Entry;
import limbic.firmware.journal.MinuteFiles;
import limbic.firmware.journal.Row;
import limbic.firmware.state.Disk;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.show.CsvOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "history", description = "Prints a board's recorded readings as CSV, whether or not the firmware runs.")
final class HistoryCommand extends BaseCommand {
    @Mixin
    SpanOptions span;

    @Option(
            names = "--sensors",
            paramLabel = "NAME",
            description = "Only these, with commas between. Default: all on record.")
    List<String> sensors = new ArrayList<>();

    @Option(names = "--extremes", description = "Follow each minute's mean with its least and its greatest.")
    boolean extremes;

    @Option(
            names = "--alarm",
            paramLabel = "NAME",
            description = "In place of the minutes, every sample of its sensors around each time that it was raised.")
    String alarm = "";

    private long rows;

    @Override
    void run() throws IOException {
        Config config = span.read();
        Disk folder = Archive.folder(config, "history");
        Set<String> damage = new LinkedHashSet<>();
        try {
            if (alarm.isEmpty()) {
                MinuteFiles files = new MinuteFiles(folder, damage::add);
                List<Channel> channels = choose(config, files.channels(span.fromMillis, span.untilMillis));
                files.read(channels, span.fromMillis, span.untilMillis, begin(config, channels));
            } else {
                printCaptures(config, new CaptureFiles(folder, damage::add));
            }
        } catch (IOException e) {
            throw InputException.of("read", Path.of(folder.pathOf("")), e);
        }
        damage.forEach(line -> err().println("Warning: " + line + "."));
        if (rows == 0) {
            err().println(span.nothingIn(folder));
        }
    }

    private void printCaptures(Config config, CaptureFiles files) throws IOException {
        List<Entry> raisings = span.entries(config, err()).stream()
                .filter(entry -> entry.raises() && entry.name().equals(alarm))
                .toList();
        List<String> names = config.alarms().stream().map(AlarmSpec::name).toList();
        if (raisings.isEmpty() && !names.contains(alarm)) {
            throw new InputException(Words.unknown("alarm", alarm, names));
        }
        List<CaptureFiles.Capture> captures = new ArrayList<>();
        for (Entry raising : raisings) {
            files.of(raising).ifPresent(captures::add);
        }
        List<Channel> channels = choose(
                config,
                captures.stream()
                        .flatMap(capture -> capture.channels().stream())
                        .distinct()
                        .toList());
        NavigableMap<Long, Row> samples = new TreeMap<>();
        captures.forEach(
                capture -> capture.rowsOf(channels).forEach(row -> samples.merge(row.epochMillis(), row, Row::merge)));
        samples.values().forEach(begin(config, channels));
    }

    private List<Channel> choose(Config config, List<Channel> recorded) {
        List<String> names = Stream.concat(Channel.of(config).stream(), recorded.stream())
                .map(Channel::name)
                .distinct()
                .toList();
        sensors = sensors.stream()
                .flatMap(given -> names.contains(given) ? Stream.of(given) : Stream.of(given.split(",", -1)))
                .toList();
        for (String sensor : sensors) {
            if (!names.contains(sensor)) {
                throw new InputException(Words.unknown("sensor", sensor, names));
            }
        }
        sensors.stream()
                .filter(sensor ->
                        recorded.stream().noneMatch(channel -> channel.name().equals(sensor)))
                .forEach(sensor ->
                        err().println("Warning: " + Words.quote(sensor) + " is not among what was recorded there."));
        return recorded.stream()
                .filter(channel -> sensors.isEmpty() || sensors.contains(channel.name()))
                .toList();
    }

    /** Prints the header. A sensor's readings in a unit that it no longer has must not pass for its own. */
    private Consumer<Row> begin(Config config, List<Channel> channels) {
        List<Channel> present = Channel.of(config);
        List<String> header = new ArrayList<>(List.of("time"));
        for (Channel channel : channels) {
            boolean former = !present.contains(channel)
                    && Stream.concat(present.stream(), channels.stream())
                            .anyMatch(other -> other.name().equals(channel.name()) && !other.equals(channel));
            String name = former
                    ? channel.name() + " (" + (channel.unit().isEmpty() ? "no unit" : channel.unit()) + ")"
                    : channel.name();
            header.addAll(extremes ? List.of(name, name + ".least", name + ".greatest") : List.of(name));
        }
        CsvOutput csv = new CsvOutput(out());
        csv.row(header);
        return row -> {
            List<String> cells = new ArrayList<>(
                    List.of(CsvOutput.time(row.epochMillis(), config.board().zone())));
            for (int c = 0; c < channels.size(); c++) {
                cells.add(CsvOutput.number(row.mean(c)));
                if (extremes) {
                    cells.addAll(List.of(CsvOutput.number(row.least(c)), CsvOutput.number(row.greatest(c))));
                }
            }
            csv.row(cells);
            rows++;
        };
    }
}
