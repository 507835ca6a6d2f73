package limbic.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import limbic.firmware.config.Config;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;
import limbic.hal.HardwareException;
import limbic.tools.benchmark.Lateness;
import limbic.tools.benchmark.Survey;
import limbic.tools.show.TextTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Measures this board: the cost of a step, the highest sample rate, and jitter.")
final class BenchCommand extends BaseCommand {
    private static final long LEAST_MILLIS = 100;
    private static final long MOST_MILLIS = 10 * Durations.MINUTE;

    @Parameters(arity = "0..1", paramLabel = "CONFIG", description = "Also time this file's forecasts.")
    @Nullable
    Path file;

    @Option(
            names = "--for",
            paramLabel = "DURATION",
            defaultValue = "5s",
            converter = Converters.Millis.class,
            description = "How long to watch each schedule. Default: ${DEFAULT-VALUE}.")
    long trialMillis;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    void run() throws HardwareException {
        if (trialMillis < LEAST_MILLIS || trialMillis > MOST_MILLIS) {
            throw new InputException("--for must be from 100ms to 10m, not " + Durations.format(trialMillis));
        }
        Optional<Config> own = Optional.ofNullable(file).map(Configs::read);
        err().println("Measuring. Sensors and pins are simulated, so nothing is switched.");
        Survey survey = Survey.take(own, trialMillis);
        out().println(json ? Json.write(toJson(survey)) : toText(survey));
    }

    private static String toText(Survey survey) {
        TextTable costs = new TextTable("Work", "µs a step");
        survey.costs().forEach(cost -> costs.add(cost.work(), String.format(Locale.ROOT, "%,.2f", cost.micros())));
        TextTable jitter = new TextTable("Lateness in µs", "Median", "99%", "99.9%", "Worst", "Missed");
        survey.trials().forEach(trial -> jitter.add(row("8 channels at " + trial.hertz() + " Hz", trial.lateness())));
        Survey.Trial last = survey.last();
        jitter.add(row("Empty loop at " + last.hertz() + " Hz", survey.emptyLoop()));
        String rate = (last.isSustained() ? "" : "below ") + last.hertz() + " Hz"
                + (last.periodMillis() == 1 ? ", the most that a configuration may ask for" : "");
        return String.join(
                "\n\n",
                "On " + Survey.machine() + ":",
                costs.toString(),
                jitter.toString(),
                "Highest sustainable sample rate: " + rate + ". Real converters and buses may allow less.");
    }

    private static List<String> row(String name, Lateness lateness) {
        List<String> row = new ArrayList<>(List.of(name));
        DoubleStream.of(0.5, 0.99, 0.999, 1)
                .forEach(share -> row.add(String.format(Locale.ROOT, "%,d", lateness.nanosAt(share) / 1000)));
        row.add(String.format(Locale.ROOT, "%.2f%%", 100 * lateness.missed()));
        return row;
    }

    private static Map<String, Object> toJson(Survey survey) {
        Survey.Trial last = survey.last();
        return Json.object(
                "machine", Survey.machine(),
                "steps",
                        survey.costs().stream()
                                .map(cost -> Json.object("work", cost.work(), "microseconds", cost.micros()))
                                .toList(),
                "highest_rate_hz", last.isSustained() ? last.hertz() : null,
                "jitter", toJson(last.hertz(), last.lateness()),
                "empty_loop_jitter", toJson(last.hertz(), survey.emptyLoop()));
    }

    private static Map<String, Object> toJson(long hertz, Lateness lateness) {
        return Json.object(
                "rate_hz", hertz,
                "median_microseconds", lateness.nanosAt(0.5) / 1000,
                "p99_microseconds", lateness.nanosAt(0.99) / 1000,
                "p999_microseconds", lateness.nanosAt(0.999) / 1000,
                "worst_microseconds", lateness.nanosAt(1) / 1000,
                "missed_share", lateness.missed());
    }
}
