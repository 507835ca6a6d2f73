package limbic.firmware.forecast;

import java.util.List;
import java.util.Optional;
import limbic.firmware.forecast.model.Forecaster;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.forecast.model.Step;
import limbic.firmware.learn.State;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.StepGrid;
import limbic.firmware.signal.StepMean;
import limbic.firmware.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Gathers samples into steps. At the end of each it scores old forecasts, lets the model learn, and issues new ones.
 */
public final class Forecast implements Persistent {
    /** Hears of every step, on the loop thread. */
    public interface Listener {
        void stepped(Forecast forecast);
    }

    public static final int NO_SIGNAL = -1;

    private static final long NONE = Long.MIN_VALUE;

    private final ForecastSpec spec;
    private final Shape shape;
    private final Pace pace;
    private final StepGrid grid;
    private final StepMean[] means;
    private final KnownAhead[] known;
    private final Sensor[] pausingSensors;
    private final KnownAhead[] pausingSignals;
    private final @Nullable Prior prior;
    private final ModelRunner runner;
    private final Step step;
    private Listener listener = forecast -> {};
    private long openIndex = NONE;
    private boolean sampled;
    private long steps;

    public Forecast(ForecastSpec spec, List<Sensor> sensors, LocalCalendar calendar, Pace pace) {
        this.spec = spec;
        this.pace = pace;
        shape = spec.shape(calendar);
        grid = StepGrid.of(spec.stepMillis(), calendar);
        means = spec.sensors().stream()
                .map(sensor -> new StepMean(sensors.get(sensor), pace.leastSamples(spec.stepMillis())))
                .toArray(StepMean[]::new);
        known = spec.known().toArray(KnownAhead[]::new);
        pausingSensors = spec.pause().sensors().stream().map(sensors::get).toArray(Sensor[]::new);
        pausingSignals = spec.pause().signals().toArray(KnownAhead[]::new);
        prior = spec.prior()
                .map(signal -> new Prior(signal, spec.stepMillis(), spec.horizon()))
                .orElse(null);
        runner = new ModelRunner(
                shape,
                prior,
                spec.settings(),
                target -> sensors.get(spec.targets().get(target)).spec().isTemperature());
        step = new Step(shape);
    }

    /** Before the first sample. */
    public void listen(Listener added) {
        Listener earlier = listener;
        listener = forecast -> {
            earlier.stepped(forecast);
            added.stepped(forecast);
        };
    }

    /** Takes the sensors' present values. */
    public void sample(Moment now) {
        if (waitsForTheDate(now)) {
            return;
        }
        long index = grid.index(now.epochMillis());
        if (openIndex == NONE
                || Math.abs(index - openIndex) > (now.jumped() ? 1 : pace.longestGapSteps())
                || index < openIndex - 1) {
            restartAt(index);
        }
        while (openIndex < index) {
            closeStep();
        }
        if (index == openIndex) {
            for (StepMean mean : means) {
                mean.sample();
            }
            sampled = true;
            if (grid.index(now.epochMillis() + pace.periodMillis()) > index) {
                closeStep();
            }
        }
    }

    private boolean waitsForTheDate(Moment now) {
        return !now.dated()
                && (shape.seasonSteps() > 0
                        || (spec.dated() && (known.length + pausingSignals.length > 0 || prior != null)));
    }

    /** Whether the outlooks are about the steps that come next. Those that were restored may not be. */
    public boolean isCurrent(Moment now) {
        return !waitsForTheDate(now) && spec.isCurrent(step.startMillis() + spec.stepMillis(), now.epochMillis());
    }

    /** Ends the step in progress, because no more samples will come. */
    public void finish() {
        if (sampled) {
            closeStep();
        }
    }

    private void restartAt(long index) {
        openIndex = index;
        clearMeans();
        runner.interrupt();
        if (prior != null) {
            prior.interrupt();
        }
    }

    private void closeStep() {
        readStep();
        if (prior != null) {
            prior.settle(step.startMillis(), step.learns() ? step.values()[0] : Float.NaN);
        }
        runner.step(step);
        steps++;
        listener.stepped(this);
        clearMeans();
        openIndex++;
    }

    private void readStep() {
        step.startMillis(grid.startMillis(openIndex));
        for (int signal = 0; signal < means.length; signal++) {
            // A mean that was spread over a gap is a filled-in value.
            step.values()[signal] =
                    means[signal].spannedSteps(spec.stepMillis()) > 1 ? Float.NaN : (float) means[signal].mean();
        }
        long middleMillis = step.startMillis() + spec.stepMillis() / 2;
        step.learns(!isPaused(middleMillis));
        for (int k = 0; k < known.length; k++) {
            step.values()[means.length + k] = (float) known[k].at(middleMillis);
            for (int h = 0; h < spec.horizon(); h++) {
                step.ahead(k)[h] = (float) known[k].at(middleMillis + (h + 1) * spec.stepMillis());
            }
        }
    }

    private boolean isPaused(long epochMillis) {
        boolean paused = false;
        for (Sensor sensor : pausingSensors) {
            paused |= sensor.value() > Pause.ON;
        }
        for (KnownAhead signal : pausingSignals) {
            paused |= signal.at(epochMillis) > Pause.ON;
        }
        // One model is not taught by another's estimates.
        for (StepMean mean : means) {
            paused |= mean.isEstimated();
        }
        return paused;
    }

    private void clearMeans() {
        sampled = false;
        for (StepMean mean : means) {
            mean.clear();
        }
    }

    public ForecastSpec spec() {
        return spec;
    }

    public Shape shape() {
        return shape;
    }

    /** Its state is kept apart, so that adding or removing it leaves the model's. */
    public Optional<Prior> prior() {
        return Optional.ofNullable(prior);
    }

    public Forecaster forecaster() {
        return runner.forecaster;
    }

    /** The last finished step. The outlooks begin with the one after it. */
    public Step lastStep() {
        return step;
    }

    /** For a {@link Listener}: a target's mean over the step that has just finished. */
    public StepMean measured(int target) {
        return means[target];
    }

    /** How many steps have finished. */
    public long steps() {
        return steps;
    }

    public Outlook outlook(int target) {
        return runner.results[target].outlook();
    }

    /** The recent errors. */
    public Scoreboard scoreboard(int target) {
        return runner.results[target].scoreboard();
    }

    /** The place of a signal that has changed for good, once for each change, or {@link #NO_SIGNAL}. */
    public int takeMoved() {
        return runner.preprocessor.takeMoved();
    }

    /** That signal's mean since then. */
    public float newMean(int signal) {
        return runner.preprocessor.newMean(signal);
    }

    @Override
    public int revision() {
        return Forecaster.REVISION;
    }

    @Override
    public void migrate(int fromRevision) {
        runner.migrate(fromRevision);
    }

    @Override
    public void exchange(State state, int revision) {
        openIndex = state.exchange(openIndex);
        sampled = state.exchange(sampled);
        steps = state.exchange(steps);
        step.startMillis(state.exchange(step.startMillis()));
        for (StepMean mean : means) {
            mean.exchange(state);
        }
        runner.exchange(state, revision);
    }
}
