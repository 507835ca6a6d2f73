package limbic.tools.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.replay.KnownColumn;
import limbic.tools.replay.Plan;
import limbic.tools.series.Recording;
import limbic.tools.series.TotalWarnings;
import limbic.tools.table.DataFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that forecasts a column of a file. */
final class SeriesOptions {
    @Parameters(
            paramLabel = "FILE",
            description = "A CSV file, a workbook or another export, packed or not; - is standard input.")
    Path file;

    @Option(
            names = "--target",
            paramLabel = "COLUMN",
            description = "The column or entity to forecast, or a unique part of its name.")
    @Nullable
    String target;

    @Option(names = "--inputs", paramLabel = "COLUMN", split = ",", description = "Other columns that may help.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--known",
            paramLabel = "COLUMN",
            split = ",",
            description = "Columns whose future is known, such as a schedule or a weather forecast.")
    List<String> known = new ArrayList<>();

    @Option(
            names = "--pause",
            paramLabel = "COLUMN",
            split = ",",
            description = "Nothing is learned while one of these is above 0.5, as on a holiday.")
    List<String> pauses = new ArrayList<>();

    @Option(names = "--counter", description = "The target is a meter's running total: forecast what each step adds.")
    boolean counter;

    @Option(names = "--net", description = "As --counter, for a total that runs backwards while energy is exported.")
    boolean net;

    @Option(
            names = "--step",
            paramLabel = "DURATION",
            converter = Converters.Millis.class,
            description = "Such as 15m. Default: the file's usual spacing.")
    @Nullable
    Long stepMillis;

    @Option(
            names = "--horizon",
            paramLabel = "STEPS",
            description = "How far ahead, in steps or as a duration. Default: 1.")
    String horizon = "1";

    @Mixin
    FileOptions reading;

    Plan plan(List<Double> quantiles, PrintWriter err) {
        Recording recording = reading.read(file, target, this::columns, err);
        IntStream.range(0, recording.columns().size()).forEach(recording::requireNumbers);
        long step = step(recording);
        ZoneId zone = recording.hasTime() ? reading.zone() : ZoneOffset.UTC;
        StepGrid grid = StepGrid.of(step, LocalCalendar.of(zone));
        long steps = recording.steps(grid);
        if (counter || net) {
            TotalWarnings.of(recording, 0, Optional.of("add --net").filter(advice -> !net))
                    .forEach(err::println);
        }
        if (!counter && !net && recording.summary(0).looksLikeACounter()) {
            err.println(Words.quote(recording.columns().get(0))
                    + " looks like a running total: add --counter to forecast what each step adds.");
        }
        List<KnownAhead> ahead = IntStream.range(
                        1 + inputs.size(), recording.columns().size())
                .<KnownAhead>mapToObj(column -> new KnownColumn(recording, column, grid, steps))
                .toList();
        return new Plan(
                recording,
                zone,
                step,
                (int) steps("--horizon", horizon, step, Shape.LONGEST_HORIZON),
                quantiles,
                counter || net ? Counting.recorded(step, net) : Counting.NONE,
                ahead.subList(0, known.size()),
                ahead.subList(known.size(), ahead.size()));
    }

    private List<String> columns(DataFile data) {
        List<String> numeric = target == null ? data.numericColumns() : List.of();
        if (target == null && numeric.size() != 1) {
            throw new InputException(data.name()
                    + (numeric.isEmpty()
                            ? " has no column of numbers"
                            : " has several columns of numbers: give --target with one of " + Words.list(numeric)));
        }
        List<String> columns = Stream.of(List.of(target == null ? numeric.get(0) : target), inputs, known, pauses)
                .flatMap(List::stream)
                .map(data::column)
                .toList();
        if (Set.copyOf(columns).size() < columns.size() || columns.size() > Shape.MOST_SIGNALS) {
            throw new InputException("name each column once, and at most " + Shape.MOST_SIGNALS
                    + ": the target's own past is always an input");
        }
        return columns;
    }

    private long step(Recording recording) {
        if (!recording.hasTime() && stepMillis != null) {
            throw new InputException(recording.name()
                    + " has no time column, so each row is a step: drop --step, or name the column with --time");
        }
        long step = stepMillis == null ? recording.usualSpacingMillis() : stepMillis;
        if (step < 1 || step > Durations.DAY) {
            throw new InputException("a step is from 1ms to 1d, not " + Durations.format(step)
                    + ": give --step, or --time none to take each row as a step");
        }
        return step;
    }

    /** Reads a count of steps, or a duration that is a whole number of them. */
    static long steps(String option, String text, long stepMillis, long most) {
        boolean count = text.matches("-?\\d{1,12}");
        long steps = count ? Long.parseLong(text) : Durations.parseMillis(text) / stepMillis;
        if (steps < 1 || steps > most || (!count && Durations.parseMillis(text) % stepMillis != 0)) {
            throw new InputException(option + " must be from 1 to " + most + " whole steps of "
                    + Durations.format(stepMillis) + ", not " + Words.quote(text));
        }
        return steps;
    }
}
