package limbic.tools.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import limbic.firmware.api.OfflineForecast;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.SuppliedAhead;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.state.Part;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.series.HeldColumn;
import limbic.tools.series.Recording;
import limbic.tools.series.Samples;

/**
 * Teaches a configuration's forecasts from a recording, whose columns are named after sensors and signals known ahead.
 */
public record Training(
        Config config,
        Recording recording,
        List<String> nameOfColumn,
        Set<String> counters,
        Set<String> nets,
        Map<String, Double> scales) {
    /** A row of up to an hour may stand for so many steps. */
    private static final int MOST_STEPS_A_ROW = 12;

    /** Returns the state of each forecast that could learn. {@code notes} hears what became of each. */
    public List<Part> run(Consumer<String> notes) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (ForecastSpec spec : config.forecasts()) {
            List<String> lacking =
                    OfflineForecast.sources(config, spec.targets(), place -> columnOf(place) >= 0).stream()
                            .filter(place -> columnOf(place) < 0)
                            .map(place -> config.sensors().get(place).name())
                            .toList();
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
        return parts;
    }

    private int columnOf(int sensor) {
        return nameOfColumn.indexOf(config.sensors().get(sensor).name());
    }

    private Counting counting(String name) {
        return counters.contains(name) ? Counting.recorded(Durations.HOUR, nets.contains(name)) : Counting.NONE;
    }

    private Forecast teach(ForecastSpec spec) throws IOException {
        StepGrid grid =
                StepGrid.of(spec.stepMillis(), LocalCalendar.of(config.board().zone()));
        long steps = recording.steps(grid);
        // A total's rise belongs to the step before its row.
        boolean held = !recording.holdsValues()
                && recording.usualSpacingMillis() > spec.stepMillis() - (counters.isEmpty() ? 0 : 1);
        int[] columns =
                IntStream.range(0, config.sensors().size()).map(this::columnOf).toArray();
        Map<Integer, Counting> recorded = IntStream.range(0, columns.length)
                .filter(place -> columns[place] >= 0)
                .boxed()
                .collect(Collectors.toMap(
                        place -> place, place -> held ? Counting.NONE : counting(nameOfColumn.get(columns[place]))));
        Pipeline pipeline = OfflineForecast.of(config, spec, recorded, name -> known(name, grid, steps));
        Feeder feeder = new Feeder(pipeline, epochMillis -> {});
        double[] values = new double[columns.length];
        Samples rows = (epochMillis, row) -> {
            Arrays.setAll(values, s -> columns[s] < 0 ? Double.NaN : row[columns[s]] * scale(columns[s]));
            feeder.accept(epochMillis, values);
        };
        if (held) {
            playHeld(grid, rows);
        } else {
            recording.play(grid, column -> counters.contains(nameOfColumn.get(column)), rows);
        }
        feeder.finish();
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

    /** A sample for each step, of the row that covers its middle. A gap in the rows stays a gap. */
    private void playHeld(StepGrid grid, Samples samples) throws IOException {
        long spacingMillis = recording.usualSpacingMillis();
        long endMillis = recording.lastMillis() + (counters.isEmpty() ? spacingMillis : 0);
        List<HeldColumn> columns = new ArrayList<>();
        try {
            for (String name : nameOfColumn) {
                columns.add(recording.held(columns.size(), counting(name)));
            }
            double[] row = new double[columns.size()];
            for (long index = grid.index(recording.firstMillis()); grid.startMillis(index) < endMillis; index++) {
                long middleMillis = grid.startMillis(index) + grid.stepMillis() / 2;
                Arrays.setAll(row, column -> columns.get(column).across(middleMillis, spacingMillis * 3 / 2));
                samples.accept(grid.startMillis(index), row);
            }
        } finally {
            for (HeldColumn column : columns) {
                column.close();
            }
        }
    }
}
