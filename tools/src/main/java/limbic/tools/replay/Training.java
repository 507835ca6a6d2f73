package limbic.tools.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Pace;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.persist.Part;
import limbic.firmware.signal.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.series.Recording;

/** Teaches a configuration's forecasts from a recording, some of whose columns are its sensors. */
public record Training(
        Config config,
        Recording recording,
        List<String> sensorOfColumn,
        Set<String> counters,
        Set<String> nets,
        Map<String, Double> scales) {
    /** Returns the state of each forecast that could learn. {@code notes} hears what became of each. */
    public List<Part> run(Consumer<String> notes) {
        List<Part> parts = new ArrayList<>();
        for (ForecastSpec spec : config.forecasts()) {
            boolean covered = spec.targets().stream()
                    .allMatch(target ->
                            sensorOfColumn.contains(config.sensors().get(target).name()));
            if (!covered || spec.stepMillis() < recording.usualSpacingMillis()) {
                notes.accept("Left out " + spec.name() + ": "
                        + (covered ? "its steps are shorter than the file's." : "the file lacks its target."));
                continue;
            }
            Forecast forecast = teach(spec);
            double skill = forecast.scoreboard(0).skill();
            notes.accept("Trained " + spec.name() + " on " + Words.count(forecast.steps(), "step")
                    + (Double.isNaN(skill)
                            ? "."
                            : String.format(
                                    Locale.ROOT,
                                    "; at the end its RMSE is %+.0f%% against the better baseline.",
                                    -100 * skill)));
            parts.add(StateParts.of(config, forecast));
        }
        return parts;
    }

    private Forecast teach(ForecastSpec spec) {
        List<String> names = config.sensors().stream().map(SensorSpec::name).toList();
        List<SensorSpec> sensors = config.sensors().stream()
                .map(sensor -> SensorSpec.recorded(
                        sensor.name(),
                        counters.contains(sensor.name())
                                ? Counting.recorded(Durations.HOUR, nets.contains(sensor.name()))
                                : Counting.NONE))
                .toList();
        Pipeline pipeline = new Pipeline(
                sensors, List.of(spec), List.of(), List.of(), config.board().zone(), Pace.RECORDED);
        StepGrid grid =
                StepGrid.of(spec.stepMillis(), LocalCalendar.of(config.board().zone()));
        recording.steps(grid);
        Feeder feeder = new Feeder(pipeline, epochMillis -> {});
        int[] columns = names.stream().mapToInt(sensorOfColumn::indexOf).toArray();
        double[] values = new double[columns.length];
        recording.play(grid, column -> counters.contains(sensorOfColumn.get(column)), (epochMillis, row) -> {
            Arrays.setAll(
                    values,
                    s -> columns[s] < 0 ? Double.NaN : row[columns[s]] * scales.getOrDefault(names.get(s), 1.0));
            feeder.accept(epochMillis, values);
        });
        feeder.finish();
        return pipeline.forecasts().get(0);
    }
}
