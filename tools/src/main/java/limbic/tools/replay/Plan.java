package limbic.tools.replay;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.Pause;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.meter.Counting;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.tools.fit.Fitter;
import limbic.tools.fit.Steps;
import limbic.tools.series.Playback;
import limbic.tools.series.Recording;

/**
 * What to forecast from a recording, whose columns are the target, the inputs, the signals known ahead, and those that
 * pause learning.
 *
 * @param zone whose clock the calendar follows
 * @param counting whether the target is a running total, of which each step's rise is forecast
 */
public record Plan(
        Recording recording,
        ZoneId zone,
        long stepMillis,
        int horizon,
        List<Double> quantiles,
        Counting counting,
        List<KnownAhead> known,
        List<KnownAhead> pauses) {
    private static final long SETTLING_MILLIS = 28 * Durations.DAY;
    private static final long UNTIMED_FIT_STEPS = 500;
    private static final long MOST_FITTED_STEPS = 200_000;

    public Plan withQuantiles(List<Double> levels) {
        return new Plan(recording, zone, stepMillis, horizon, levels, counting, known, pauses);
    }

    public LocalCalendar calendar() {
        return LocalCalendar.of(zone);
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
        return IntStream.range(0, recording.columns().size())
                .mapToObj(c -> SensorSpec.recorded(
                        recording.columns().get(c), playback().ofSamples(c)))
                .toList();
    }

    Playback playback() {
        return new Playback(recording, grid(), column -> column == 0 ? counting : Counting.NONE);
    }

    public ForecastSpec spec(Settings settings) {
        List<Integer> inputs = IntStream.range(1, recording.columns().size() - known.size() - pauses.size())
                .boxed()
                .toList();
        return new ForecastSpec(
                recording.columns().get(0),
                List.of(0),
                inputs,
                known,
                stepMillis,
                horizon,
                quantiles,
                recording.hasTime(),
                settings,
                new Pause(List.of(), pauses),
                Optional.empty());
    }

    /** A fixed length wherever the file allows, so that adding rows does not change earlier forecasts. */
    public long usualFitSteps() {
        long usual = recording.hasTime() ? SETTLING_MILLIS / stepMillis : UNTIMED_FIT_STEPS;
        return 5 * usual <= 4 * steps() ? usual : steps() / 2;
    }

    /** Fits a batch model on the leading steps, or on the last 200,000 of them. Any other is returned as it is. */
    public Settings fitted(Settings settings, long fitSteps, DoubleConsumer progress) {
        if (!settings.model().needsFit(settings)) {
            return settings;
        }
        Steps leading = toFitOn(settings, fitSteps).inTheFirstUnits();
        return Fitter.fit(settings, spec(settings).shape(calendar()), leading, fitSteps, progress);
    }

    /** Fits a batch model on all steps, or on the last 200,000. */
    public Settings fittedForABoard(Settings settings, DoubleConsumer progress) {
        Steps all = toFitOn(settings, steps()).inTheLastUnits();
        return Fitter.fit(settings, spec(settings).shape(calendar()), all, 0, progress);
    }

    private PreprocessedSteps toFitOn(Settings settings, long fitSteps) {
        return new PreprocessedSteps(this, settings, Math.max(0, fitSteps - MOST_FITTED_STEPS), fitSteps);
    }

    /** A number of steps as a duration, where the rows have times. */
    public String length(long steps) {
        return recording.hasTime() && steps > 0 ? Durations.format(steps * stepMillis) : Words.count(steps, "step");
    }

    String describe(long unscoredSteps) {
        return Words.printable(recording.columns().get(0)) + ": " + Words.count(steps(), "step")
                + (recording.hasTime() ? " of " + Durations.format(stepMillis) : "") + ", scored after the first "
                + length(unscoredSteps) + "."
                + (known.isEmpty()
                        ? ""
                        : " The model is given the true future of "
                                + Words.list(
                                        known.stream().map(KnownAhead::name).toList()) + ".");
    }
}
