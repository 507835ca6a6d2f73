package limbic.tools.replay;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.model.Settings;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.tools.series.Recording;

/**
 * What to forecast from a recording, whose columns are the target and then the inputs.
 *
 * @param zone whose clock the calendar follows
 */
public record Plan(Recording recording, ZoneId zone, long stepMillis, int horizon, List<Double> quantiles) {
    private static final long SETTLING_MILLIS = 28 * Durations.DAY;

    public LocalCalendar calendar() {
        return new LocalCalendar(zone);
    }

    public StepGrid grid() {
        return StepGrid.of(stepMillis, calendar());
    }

    public long steps() {
        return recording.steps(grid());
    }

    /** The steps in which a model is only learning: 28 days, or the first quarter of a shorter file. */
    public long settlingSteps() {
        return recording.hasTime() ? Math.min(SETTLING_MILLIS / stepMillis, steps() / 4) : steps() / 4;
    }

    List<SensorSpec> sensors() {
        return recording.columns().stream().map(SensorSpec::recorded).toList();
    }

    public ForecastSpec spec(Settings settings) {
        List<Integer> inputs =
                IntStream.range(1, recording.columns().size()).boxed().toList();
        return new ForecastSpec(
                recording.columns().get(0),
                List.of(0),
                inputs,
                List.of(),
                stepMillis,
                horizon,
                quantiles,
                recording.hasTime(),
                settings);
    }
}
