package limbic.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Json;
import limbic.firmware.text.Words;
import limbic.tools.backtest.Backtest;
import limbic.tools.backtest.BacktestCsv;
import limbic.tools.backtest.BacktestJson;
import limbic.tools.backtest.BacktestSummary;
import limbic.tools.backtest.Caveats;
import limbic.tools.backtest.FileSignals;
import limbic.tools.report.BacktestReport;
import limbic.tools.series.ColumnSum;
import limbic.tools.series.Recording;
import limbic.tools.show.CsvOutput;
import limbic.tools.show.Progress;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backtest", description = "Shows what a configuration would have done over recorded history.")
final class BacktestCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "The board's TOML file.")
    Path configFile;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "History, with a column named like each sensor and in its unit. If it contains a load that"
                    + " is shed, give that output a --column too.")
    Path file;

    @Mixin
    ColumnOptions matching;

    @Option(names = "--out", paramLabel = "F.csv", description = "Write each sample's sensors, alarms and outputs.")
    @Nullable
    Path csv;

    @Option(
            names = "--readings",
            description = "Add what alarms and estimates publish to --out, such as a demand alarm's cap.")
    boolean readings;

    @Mixin
    ReportOption report;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Mixin
    FileOptions reading;

    private List<String> plus = List.of();
    private List<String> minus = List.of();

    @Override
    void run() throws IOException {
        Config config = Configs.read(configFile);
        matching.check(Stream.of(sensorNames(config), loadNames(config), config.suppliedAhead())
                .flatMap(List::stream)
                .toList());
        matching.checkSums(reading);
        // Each total is followed by itself here, so that one may reset while another goes on.
        plus = reading.plus;
        minus = reading.minus;
        reading.plus = List.of();
        reading.minus = List.of();
        report.check(csv, file, configFile);
        reading.zone = reading.zone != null ? reading.zone : config.board().zone();
        List<FileSignals.Term> terms = new ArrayList<>();
        try (Recording recording = reading.read(file, matching.first(), data -> choose(data, config, terms), err());
                FileSignals history = new FileSignals(recording, terms)) {
            for (FileSignals.Term term : terms) {
                int column = recording.columns().indexOf(term.column());
                recording.requireNumbers(column);
                matching.warnOfATotal(term.name(), recording, column, err());
            }
            run(new Backtest(config, history));
        }
    }

    private void run(Backtest backtest) throws IOException {
        BacktestReport page = report.wanted() ? new BacktestReport(backtest) : null;
        try (CsvOutput rows = csv == null ? null : new CsvOutput(Outputs.open(csv, file, configFile));
                Progress progress = new Progress(err(), "Running")) {
            List<LongConsumer> listeners = new ArrayList<>();
            if (rows != null) {
                listeners.add(new BacktestCsv(backtest, rows, readings));
            }
            if (page != null) {
                listeners.add(page);
            }
            backtest.run(listeners, progress);
        }
        Caveats.of(backtest).forEach(err()::println);
        out().println(json ? Json.write(BacktestJson.of(backtest)) : new BacktestSummary(backtest).text());
        if (page != null) {
            report.write(page::page, file, configFile);
        }
    }

    private static List<String> sensorNames(Config config) {
        return config.sensors().stream()
                .filter(sensor -> !sensor.isLearned() && !sensor.isBuiltIn())
                .map(SensorSpec::name)
                .toList();
    }

    private static List<String> loadNames(Config config) {
        return config.outputs().stream()
                .filter(output -> output.load() > 0)
                .map(OutputSpec::name)
                .filter(name -> !sensorNames(config).contains(name))
                .toList();
    }

    private List<String> choose(DataFile data, Config config, List<FileSignals.Term> terms) {
        List<String> names = Stream.concat(
                        sensorNames(config).stream(), loadNames(config).stream().filter(matching.columns::containsKey))
                .toList();
        matching.match(data, names, new ColumnSum(plus, minus), err())
                .forEach((name, column) -> terms.add(term(name, column, 1)));
        for (String signal : config.suppliedAhead()) {
            if (matching.columns.containsKey(signal)
                    || data.numericColumns().stream().anyMatch(signal::equalsIgnoreCase)) {
                terms.add(new FileSignals.Term(
                        FileSignals.ahead(signal),
                        data.column(matching.columns.getOrDefault(signal, signal)),
                        matching.scales.getOrDefault(signal, 1.0),
                        Counting.NONE));
            }
        }
        matching.columns.keySet().stream().findFirst().ifPresent(first -> {
            plus.forEach(column -> terms.add(term(first, data.column(column), 1)));
            minus.forEach(column -> terms.add(term(first, data.column(column), -1)));
            data.willAdd(terms.stream()
                    .filter(term -> term.name().equals(first))
                    .map(FileSignals.Term::column)
                    .toList());
        });
        List<String> used =
                terms.stream().map(FileSignals.Term::column).distinct().toList();
        data.numericColumns().stream()
                .filter(column -> !used.contains(column)
                        && used.stream().anyMatch(other -> withoutDigits(other).equals(withoutDigits(column))))
                .forEach(column -> err().println("If column " + Words.quote(column)
                        + " is another tariff or phase of the same meter, give --plus " + Words.forAShell(column)
                        + "."));
        return used;
    }

    private static String withoutDigits(String column) {
        return column.replaceAll("\\d", "");
    }

    private FileSignals.Term term(String name, String column, int sign) {
        return new FileSignals.Term(
                name,
                column,
                sign * matching.scales.getOrDefault(name, 1.0),
                matching.counters.contains(name)
                        ? Counting.recorded(Durations.HOUR, matching.nets.contains(name))
                        : Counting.NONE);
    }
}
