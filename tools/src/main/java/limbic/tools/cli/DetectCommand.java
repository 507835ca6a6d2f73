package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.alarm.AnomalyTrigger;
import limbic.firmware.anomaly.Detector;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.replay.Detection;
import limbic.tools.report.DetectionReport;
import limbic.tools.series.Recording;
import limbic.tools.show.CsvOutput;
import limbic.tools.show.Progress;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "detect", description = "Runs a recorded file through the firmware's anomaly alarm.")
final class DetectCommand extends BaseCommand {
    private static final int MOST_COLUMNS = 256;
    private static final int EPISODES_SHOWN = 20;

    @Parameters(
            paramLabel = "FILE",
            description = "A CSV file, a workbook or another export, packed or not; - is standard input.")
    Path file;

    @Option(
            names = "--learn",
            paramLabel = "ROWS",
            description = "Leading rows that count as normal, or a duration. Default: a week, or 400 in a short file.")
    @Nullable
    String learn;

    @Option(
            names = "--inputs",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns to watch. Default: every numeric one.")
    List<String> inputs = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "COLUMN", split = ",", description = "Columns not to watch.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--sensitivity",
            paramLabel = "FACTOR",
            description = "From 0.2 to 5; higher alarms sooner. Default: 1.")
    double sensitivity = 1;

    @Option(
            names = "--mode",
            paramLabel = "COLUMN",
            description = "Says whether the machine runs. Running and stopped are learned apart.")
    @Nullable
    String modeColumn;

    @Option(
            names = "--mode-above",
            paramLabel = "VALUE",
            description = "It runs while that column is above this. Default: 0.5.")
    @Nullable
    Double modeAbove;

    @Option(
            names = "--settle",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Nothing is judged for so long after a start or a stop. Default: 1m.")
    @Nullable
    Long settleMillis;

    @Option(names = "--out", paramLabel = "F.csv", description = "Write time,score,alarm,cause for every row.")
    @Nullable
    Path csvFile;

    @Mixin
    FileOptions reading;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException {
        checkOptions();
        report.check(csvFile, file);
        Recording recording = reading.read(file, inputs.isEmpty() ? null : inputs.get(0), this::columns, err());
        IntStream.range(0, inputs.isEmpty() ? 0 : recording.columns().size()).forEach(recording::requireNumbers);
        recording.fillSteadyTimes();
        Detection detection =
                new Detection(recording, reading.zone(), learnRows(recording), sensitivity, mode(recording));
        Optional<DetectionReport> page =
                report.wanted() ? Optional.of(new DetectionReport(detection, reading.zone())) : Optional.empty();
        try (Progress progress = new Progress(err(), "Watching");
                CsvOutput csv = csvFile == null ? null : new CsvOutput(Outputs.open(csvFile, file))) {
            AtomicLong rows = new AtomicLong();
            List<Detection.Listener> listeners = new ArrayList<>();
            listeners.add(
                    (epochMillis, score, cause) -> progress.accept((double) rows.incrementAndGet() / recording.rows()));
            if (csv != null) {
                csv.row(List.of("time", "score", "alarm", "cause"));
                listeners.add((epochMillis, score, cause) -> csv.row(List.of(
                        detection.time(epochMillis),
                        CsvOutput.number((float) score),
                        cause.isEmpty() ? "0" : "1",
                        cause)));
            }
            page.ifPresent(listeners::add);
            detection.run(listeners);
        }
        out().println(Words.printable(detection.verdict()) + "\n" + detection.scope());
        if (!detection.episodes().isEmpty()) {
            out().printf(
                            "%n%s%n%s",
                            detection.table(EPISODES_SHOWN),
                            detection.episodes().size() > EPISODES_SHOWN ? "Write --out to see them all.\n" : "");
        }
        detection.others(EPISODES_SHOWN).ifPresent(table -> out().printf("%n%s%n", table));
        page.ifPresent(heard -> report.write(heard::page, file));
    }

    private void checkOptions() {
        if (!(sensitivity >= AnomalyTrigger.LEAST_SENSITIVITY && sensitivity <= AnomalyTrigger.MOST_SENSITIVITY)) {
            throw new InputException("--sensitivity must be from 0.2 to 5");
        }
        if (modeColumn == null && (modeAbove != null || settleMillis != null)) {
            throw new InputException(
                    "--mode-above and --settle need --mode, the column that says whether the machine runs");
        }
        if (modeAbove != null && !Double.isFinite(modeAbove)) {
            throw new InputException("--mode-above must be a number");
        }
        if (reading.sums() && inputs.isEmpty()) {
            throw new InputException("--plus and --minus need --inputs, whose first they go with");
        }
    }

    private long learnRows(Recording recording) {
        if (learn == null) {
            return Detection.usualLearnRows(recording);
        }
        long rows = learn.matches("[-+]?\\d{1,18}")
                ? Long.parseLong(learn)
                : Durations.parseMillis(learn) / recording.usualSpacingMillis();
        if (rows < Detector.LEAST_LEARN_SAMPLES) {
            throw new InputException("--learn must be at least " + Detector.LEAST_LEARN_SAMPLES + " rows");
        }
        return rows;
    }

    /** Its column is the last, and is watched too. */
    private Optional<AnomalyTrigger.Mode> mode(Recording recording) {
        if (modeColumn == null) {
            return Optional.empty();
        }
        int last = recording.columns().size() - 1;
        recording.requireNumbers(last);
        return Optional.of(new AnomalyTrigger.Mode(
                last,
                Objects.requireNonNullElse(modeAbove, AnomalyTrigger.Mode.USUAL_ABOVE),
                Objects.requireNonNullElse(settleMillis, AnomalyTrigger.Mode.USUAL_SETTLE_MILLIS)));
    }

    private List<String> columns(DataFile data) {
        List<String> mode = Stream.ofNullable(modeColumn).map(data::column).toList();
        List<String> unwanted =
                Stream.concat(ignored.stream().map(data::column), mode.stream()).toList();
        List<String> columns = (inputs.isEmpty()
                        ? data.numericColumns().stream()
                        : inputs.stream().map(data::column))
                .filter(column -> !unwanted.contains(column))
                .distinct()
                .toList();
        if (columns.size() + mode.size() == 0 || columns.size() > MOST_COLUMNS) {
            throw new InputException("that leaves " + Words.count(columns.size(), "column") + " of " + data.name()
                    + " to watch: choose from 1 to " + MOST_COLUMNS + " with --inputs");
        }
        return Stream.concat(columns.stream(), mode.stream()).toList();
    }
}
