package limbic.tools.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import limbic.firmware.api.EventText;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.Pace;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.learn.Metrics;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.text.Words;
import limbic.tools.show.CsvOutput;

/** One model's run over a recording, with every forecast scored. */
public final class Replay {
    private static final int MOST_NOTES = 10;

    private final Plan plan;
    private final Pipeline pipeline;
    private final Forecast forecast;
    private final Scoreboard scoreboard;
    private final BandScores bands;
    private final List<String> notes = new ArrayList<>();
    private final long unscoredSteps;
    private final Metrics oneStep = new Metrics();
    private final Metrics lastValue = new Metrics();
    private float held = Float.NaN;

    /** Forecasts issued in the first {@code unscoredSteps} steps are not scored. */
    public Replay(Plan plan, ForecastSpec spec, long unscoredSteps) {
        this.plan = plan;
        this.unscoredSteps = unscoredSteps;
        pipeline = new Pipeline(
                plan.sensors(), List.of(spec), List.of(), List.of(), List.of(), plan.zone(), Pace.RECORDED);
        forecast = pipeline.forecasts().get(0);
        scoreboard = Scoreboard.complete(forecast.shape());
        bands = new BandScores(forecast.shape());
    }

    public Replay run(List<Forecast.Listener> listeners) {
        float[] unscored = new float[plan.horizon()];
        Arrays.fill(unscored, Float.NaN);
        forecast.listen(stepped -> {
            scoreboard.settle(stepped.lastStep().values()[0]);
            measureOneStep(stepped.lastStep().values()[0]);
            bands.step(stepped, scoreboard);
            noteMoves();
            scoreboard.record(
                    stepped.steps() > unscoredSteps ? stepped.outlook(0).expected() : unscored);
            for (Forecast.Listener listener : listeners) {
                listener.stepped(stepped);
            }
        });
        plan.playback().play(new Feeder(pipeline, epochMillis -> {}));
        return this;
    }

    private void noteMoves() {
        for (int signal = forecast.takeMoved(); signal != Forecast.NO_SIGNAL; signal = forecast.takeMoved()) {
            if (notes.size() < MOST_NOTES) {
                String when = plan.recording().hasTime()
                        ? CsvOutput.time(forecast.lastStep().startMillis(), plan.zone())
                        : "step " + forecast.steps();
                notes.add("By " + when + ", "
                        + EventText.moved(Words.quote(plan.recording().columns().get(signal)), forecast.newMean(signal))
                        + ".");
            }
        }
    }

    /** What it noticed on the way. */
    public List<String> notes() {
        return notes;
    }

    public BandScores bands() {
        return bands;
    }

    private void measureOneStep(float actual) {
        float error = scoreboard.lastErrors()[0];
        if (!Float.isNaN(error)) {
            oneStep.add(actual, (double) actual - error);
            lastValue.add(actual, held);
        }
        held = Float.isNaN(actual) ? held : actual;
    }

    /** The model's errors one step ahead. */
    Metrics oneStep() {
        return oneStep;
    }

    /** Those of repeating the last value, on the same steps. */
    Metrics lastValue() {
        return lastValue;
    }

    public Plan plan() {
        return plan;
    }

    public Forecast forecast() {
        return forecast;
    }

    public Scoreboard scoreboard() {
        return scoreboard;
    }

    public long unscoredSteps() {
        return unscoredSteps;
    }
}
