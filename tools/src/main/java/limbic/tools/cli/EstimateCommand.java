package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.estimate.EstimateModel;
import limbic.firmware.estimate.EstimateSpec;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.learn.soft.Setup;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.replay.Estimation;
import limbic.tools.replay.HiddenScores;
import limbic.tools.report.EstimateTrace;
import limbic.tools.series.Recording;
import limbic.tools.show.CsvOutput;
import limbic.tools.show.ExplanationText;
import limbic.tools.show.Progress;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "estimate", description = "Estimates one column of a file from the others, as a soft sensor would.")
final class EstimateCommand extends BaseCommand {
    @Parameters(
            paramLabel = "FILE",
            description = "A CSV file, a workbook or another export, packed or not; - is standard input.")
    Path file;

    @Option(names = "--target", paramLabel = "COLUMN", required = true, description = "The column to estimate.")
    String target = "";

    @Option(
            names = "--inputs",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns to estimate it from. Default: every other numeric one.")
    List<String> inputs = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "COLUMN", split = ",", description = "Columns that are no inputs.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "auto, linear, nfn, amhnfs or linear+nfn. Default: auto.")
    String model = EstimateModel.AUTO.id();

    @Option(names = "--delay", paramLabel = "DURATION", description = "How old a reading of the target is in its row.")
    String delay = "0s";

    @Option(names = "--out", paramLabel = "F.csv", description = "Write time,actual,estimate,low,high for every row.")
    @Nullable
    Path csvFile;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    FileOptions reading;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException {
        EstimateModel chosen = EstimateModel.named(model);
        report.check(csvFile, file);
        try (Recording recording = reading.read(file, target, this::columns, err())) {
            IntStream.range(0, inputs.isEmpty() ? 1 : recording.columns().size())
                    .forEach(recording::requireNumbers);
            recording.fillSteadyTimes();
            Estimation estimation = new Estimation(recording, chosen, delayMillis(recording), reading.zone());
            EstimateTrace trace = new EstimateTrace(estimation.target(), recording, reading.zone());
            run(estimation, trace);
            if (Double.isNaN(estimation.target().usualError())) {
                throw new InputException(Words.quote(recording.columns().get(0)) + " has "
                        + Words.count(estimation.target().examples(), "new reading")
                        + " in rows with inputs, and an estimate needs a dozen:"
                        + " a value that only repeats teaches nothing");
            }
            out().print(json ? Json.write(json(estimation)) + "\n" : text(estimation));
            out().flush();
            report.write(() -> trace.page(estimation), file);
        }
    }

    private long delayMillis(Recording recording) {
        long millis = Durations.parseMillis(delay);
        if (millis > EstimateSpec.LONGEST_DELAY_MILLIS || (millis > 0 && !recording.hasTime())) {
            throw new InputException("--delay needs a file with times, and is at most 7d");
        }
        return millis;
    }

    private void run(Estimation estimation, EstimateTrace trace) throws IOException {
        Recording recording = estimation.recording();
        try (Progress progress = new Progress(err(), "Estimating");
                CsvOutput csv = csvFile == null ? null : new CsvOutput(Outputs.open(csvFile, file))) {
            AtomicLong rows = new AtomicLong();
            List<Estimation.Listener> listeners = new ArrayList<>();
            listeners.add(trace::row);
            listeners.add((epochMillis, actual, hidden) ->
                    progress.accept((double) rows.incrementAndGet() / (double) recording.rows()));
            if (csv != null) {
                EstimatedTarget estimate = estimation.target();
                csv.row(List.of("time", "actual", "estimate", "low", "high"));
                listeners.add((epochMillis, actual, hidden) -> csv.row(List.of(
                        CsvOutput.time(epochMillis, recording.hasTime(), reading.zone()),
                        CsvOutput.number(actual),
                        CsvOutput.rounded(estimate.value()),
                        CsvOutput.rounded(estimate.low()),
                        CsvOutput.rounded(estimate.high()))));
            }
            estimation.run(listeners);
        }
    }

    private static String text(Estimation estimation) {
        HiddenScores scores = estimation.scores();
        return estimation.summary() + "\n" + scores.verdict() + "\n\n"
                + (scores.isEmpty() ? "" : scores.table() + "\n\n")
                + estimation.explanation().text();
    }

    private static Map<String, Object> json(Estimation estimation) {
        ExplanationText words = estimation.explanation();
        Map<String, Object> result = Json.object(
                "target", words.target().name(),
                "rows", estimation.recording().rows(),
                "learned", estimation.target().examples());
        result.putAll(estimation.scores().json());
        result.put(
                "inputs",
                words.effects().stream()
                        .map(effect -> Json.object(
                                "name", words.input(effect.input()).name(),
                                "share", effect.share(),
                                "delay_rows", effect.delaySteps(),
                                "values", effect.values(),
                                "estimates", effect.estimates()))
                        .toList());
        result.put("rules", words.rules());
        return result;
    }

    /** The target first. The terms of its sum would give it away. */
    private List<String> columns(DataFile data) {
        List<String> secret = Stream.of(List.of(target), reading.plus, reading.minus)
                .flatMap(List::stream)
                .map(data::column)
                .toList();
        List<String> named = inputs.stream().map(data::column).toList();
        if (named.contains(secret.get(0))) {
            throw new InputException("the target is not estimated from itself: take it out of --inputs");
        }
        List<String> unwanted = ignored.stream().map(data::column).toList();
        List<String> chosen = (named.isEmpty()
                        ? data.numericColumns().stream().filter(column -> !secret.contains(column))
                        : named.stream())
                .filter(column -> !unwanted.contains(column))
                .distinct()
                .toList();
        if (chosen.isEmpty() || chosen.size() > Setup.MOST_INPUTS) {
            throw new InputException("that leaves " + Words.count(chosen.size(), "column") + " of " + data.name()
                    + " to estimate it from: choose from 1 to " + Setup.MOST_INPUTS + " with --inputs");
        }
        return Stream.concat(Stream.of(secret.get(0)), chosen.stream()).toList();
    }
}
