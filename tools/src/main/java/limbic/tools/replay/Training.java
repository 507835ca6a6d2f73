package limbic.tools.replay;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.api.OfflineForecast;
import limbic.firmware.config.Config;
import limbic.firmware.estimate.Estimate;
import limbic.firmware.estimate.EstimateSpec;
import limbic.firmware.estimate.Estimated;
import limbic.firmware.estimate.EstimatedTarget;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.SuppliedAhead;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.series.Playback;
import limbic.tools.series.Recording;
import limbic.tools.series.Samples;

/**
 * Teaches a configuration's forecasts and estimates from a recording, whose columns are named after sensors and signals
 * known ahead.
 */
public record Training(
        Config config,
        Recording recording,
        List<String> nameOfColumn,
        Set<String> counters,
        Set<String> nets,
        Map<String, Double> scales,
        DoubleConsumer progress) {
    /** A row of up to an hour may stand for so many steps. */
    private static final int MOST_STEPS_A_ROW = 12;

    /** Returns the state of each that could learn. {@code notes} hears what became of each. */
    public List<Part> run(Consumer<String> notes) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (ForecastSpec spec : config.forecasts()) {
            List<String> lacking = lacking(spec.targets());
            long longestMillis =
                    Math.max(spec.stepMillis(), Math.min(Durations.HOUR, MOST_STEPS_A_ROW * spec.stepMillis()));
            if (!lacking.isEmpty() || recording.usualSpacingMillis() > longestMillis) {
                notes.accept("Left out " + spec.name() + ": "
                        + (lacking.isEmpty()
                                ? "its steps need rows at most " + Durations.format(longestMillis) + " apart."
                                : "the file lacks " + Words.list(lacking) + "."));
                continue;
            }
            Forecast forecast = teach(spec);
            notes.accept("Trained " + spec.name() + " on " + Words.count(forecast.steps(), "step")
                    + (recording.usualSpacingMillis() > spec.stepMillis()
                            ? ", with each row held for several. Its bands will be too narrow for some days."
                            : "; at the end its RMSE is "
                                    + forecast.scoreboard(0).verdict() + "."));
            parts.add(StateParts.of(config, forecast));
        }
        if (config.sensors().stream().anyMatch(SensorSpec::isLearned)) {
            recording.fillSteadyTimes();
        }
        IntStream.range(0, config.sensors().size())
                .filter(place -> config.sensors().get(place).isLearned())
                .boxed()
                .collect(Collectors.groupingBy(this::estimateAt, LinkedHashMap::new, Collectors.toList()))
                .forEach((spec, places) -> train(spec, places, notes).ifPresent(parts::add));
        return parts;
    }

    private EstimateSpec estimateAt(int place) {
        return ((Estimated) requireNonNull(config.sensors().get(place).derivation())).spec();
    }

    private List<String> lacking(List<Integer> sensors) {
        return OfflineForecast.sources(config, sensors, place -> columnOf(place) >= 0).stream()
                .filter(place -> columnOf(place) < 0)
                .map(place -> config.sensors().get(place).name())
                .toList();
    }

    /** Rows that are further apart than its steps are each one step, with the time between them skipped. */
    private Optional<Part> train(EstimateSpec spec, List<Integer> places, Consumer<String> notes) {
        if (!lacking(places).isEmpty()) {
            notes.accept("Left out " + spec.name() + ": the file lacks " + Words.list(lacking(places)) + ".");
            return Optional.empty();
        }
        StepGrid rows = StepGrid.of(
                recording.usualSpacingMillis(), LocalCalendar.of(config.board().zone()));
        Playback playback = new Playback(recording, rows, this::counting, false);
        Pipeline pipeline = OfflineForecast.of(config, places, List.of(), List.of(), recorded(playback::ofSamples));
        if (playback.weighted()) {
            playback.play(feeding(pipeline));
        } else {
            recording.playRows(feeding(pipeline));
        }
        Estimate estimate = pipeline.estimates().stream()
                .filter(each -> each.spec().equals(spec))
                .findFirst()
                .orElseThrow();
        EstimatedTarget first = estimate.target(0);
        notes.accept("Trained " + spec.name() + " on " + Words.count(first.examples(), "reading")
                + "; at the end its RMSE is "
                + Words.number(first.usualError(), first.measured().unit())
                + ", against " + Words.number(first.deviation()) + " for the mean.");
        return Optional.of(StateParts.of(config, estimate));
    }

    /** For each sensor with a column, how its readings add up. */
    private Map<Integer, Counting> recorded(IntFunction<Counting> ofColumn) {
        return IntStream.range(0, config.sensors().size())
                .filter(place -> columnOf(place) >= 0)
                .boxed()
                .collect(Collectors.toMap(place -> place, place -> ofColumn.apply(columnOf(place))));
    }

    private Samples feeding(Pipeline pipeline) {
        int[] columns =
                IntStream.range(0, config.sensors().size()).map(this::columnOf).toArray();
        Feeder feeder = new Feeder(
                pipeline,
                epochMillis -> progress.accept((double) (epochMillis - recording.firstMillis())
                        / (double) Math.max(1, recording.lastMillis() - recording.firstMillis())));
        double[] values = new double[columns.length];
        return (epochMillis, row) -> {
            Arrays.setAll(values, s -> columns[s] < 0 ? Double.NaN : row[columns[s]] * scale(columns[s]));
            feeder.accept(epochMillis, values);
        };
    }

    private int columnOf(int sensor) {
        return nameOfColumn.indexOf(config.sensors().get(sensor).name());
    }

    private Counting counting(int column) {
        String name = nameOfColumn.get(column);
        return counters.contains(name) ? Counting.recorded(Durations.HOUR, nets.contains(name)) : Counting.NONE;
    }

    private Forecast teach(ForecastSpec spec) throws IOException {
        StepGrid grid =
                StepGrid.of(spec.stepMillis(), LocalCalendar.of(config.board().zone()));
        long steps = recording.steps(grid);
        Playback playback = new Playback(
                recording,
                grid,
                this::counting,
                recording.isOfChanges() || recording.usualSpacingMillis() > spec.stepMillis());
        Pipeline pipeline =
                OfflineForecast.of(config, spec, recorded(playback::ofSamples), name -> known(name, grid, steps));
        playback.play(feeding(pipeline));
        pipeline.forecasts().get(0).finish();
        return pipeline.forecasts().get(0);
    }

    private double scale(int column) {
        return scales.getOrDefault(nameOfColumn.get(column), 1.0);
    }

    private KnownAhead known(String name, StepGrid grid, long steps) {
        int column = nameOfColumn.indexOf(name);
        return column < 0
                ? new SuppliedAhead(name)
                : new KnownColumn(name, scale(column), recording, column, grid, steps);
    }
}
