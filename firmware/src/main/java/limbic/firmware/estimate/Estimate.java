package limbic.firmware.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.learn.soft.SoftSensor;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.StepMean;
import limbic.firmware.state.Persistent;
import limbic.firmware.text.Durations;

/**
 * A soft sensor at work on the loop thread. In each cycle it samples and estimates before the alarms, and learns after
 * them, so that the reading which raises one is not learned.
 */
public final class Estimate implements Persistent {
    /** A cycle may spend so many multiplications on fitting, times the root of its period in milliseconds. */
    private static final double WORK = 20_000;

    private static final long NEVER = Long.MIN_VALUE;

    private final EstimateSpec spec;
    private final LocalCalendar calendar;
    private final SoftSensor model;
    private final Sensor[] inputs;
    private final StepMean[] means;
    private final double[] readings;
    private final EstimatedTarget[] targets;
    private final long stepNanos;

    /** A sample that is this much early still ends a step. */
    private final long slackNanos;

    private long lastNanos = NEVER;
    private long lastEpochMillis = NEVER;
    private boolean started;
    private boolean stepped;
    private boolean abnormal;
    private boolean accepted;

    /** {@code periodMillis} is 0 for a recording, where no cycle has to be on time. */
    public Estimate(EstimateSpec spec, List<Sensor> sensors, LocalCalendar calendar, long periodMillis) {
        this.spec = spec;
        this.calendar = calendar;
        model = new SoftSensor(spec.setup());
        if (periodMillis > 0) {
            model.limitWork((long) (WORK * Math.sqrt((double) periodMillis)));
        }
        inputs = spec.inputs().stream().map(sensors::get).toArray(Sensor[]::new);
        means = Stream.of(inputs).map(input -> new StepMean(input, 1)).toArray(StepMean[]::new);
        readings = new double[inputs.length];
        targets = new EstimatedTarget[spec.targets().size()];
        Arrays.setAll(
                targets,
                t -> new EstimatedTarget(
                        spec, model, t, sensors.get(spec.targets().get(t))));
        stepNanos = spec.stepMillis() * Durations.NANOS_PER_MILLI;
        slackNanos = !spec.gathers()
                ? stepNanos
                : periodMillis > 0 ? periodMillis * Durations.NANOS_PER_MILLI / 2 : stepNanos / 20;
    }

    /** Once a cycle, after its sensors' updates. The first step does not wait, if every input has had its say. */
    void sample(Moment now) {
        lastNanos = lastNanos == NEVER ? now.nanos() : lastNanos;
        boolean waiting = false;
        for (int i = 0; i < inputs.length; i++) {
            means[i].sample();
            waiting |= inputs[i].health() == Health.WAITING;
        }
        for (EstimatedTarget target : targets) {
            target.sample();
        }
        stepped = now.nanos() - lastNanos >= stepNanos - slackNanos || (!started && !waiting);
        if (stepped) {
            step(now);
        } else {
            model.work();
        }
    }

    private void step(Moment now) {
        long steps = stepsUntil(now);
        if (steps > 1) {
            model.skip(steps - 1);
        }
        for (int i = 0; i < readings.length; i++) {
            readings[i] = means[i].mean();
            means[i].clear();
        }
        boolean dated = spec.dated() && now.dated();
        model.step(readings, dated ? (double) calendar.millisOfWeek(now.epochMillis()) / Durations.HOUR : Double.NaN);
        for (EstimatedTarget target : targets) {
            target.step(started ? steps : 1);
        }
        started = true;
        lastNanos = now.nanos();
        lastEpochMillis = now.dated() ? now.epochMillis() : NEVER;
    }

    /** Only the dates tell how long a restart took. */
    private long stepsUntil(Moment now) {
        if (started) {
            return Math.max(1, (now.nanos() - lastNanos + stepNanos / 2) / stepNanos);
        }
        boolean known = now.dated() && lastEpochMillis != NEVER && lastEpochMillis <= now.epochMillis();
        return known ? (now.epochMillis() - lastEpochMillis) / spec.stepMillis() : Long.MAX_VALUE;
    }

    /** After the alarms. {@code alarmed} says whether one stands on its sensors, or is about to. */
    public void learn(boolean alarmed) {
        accepted &= alarmed;
        abnormal |= alarmed && !accepted;
        if (!stepped) {
            return;
        }
        if (abnormal) {
            model.withhold();
        }
        for (EstimatedTarget target : targets) {
            target.endStep(!abnormal);
        }
        abnormal = false;
    }

    /** The alarms that stand on its sensors show no fault, so it learns on until they have ended. */
    public void acceptAsNormal() {
        accepted = true;
    }

    /** Gives one of its sensors this cycle's reading. */
    void update(Sensor sensor, Estimated which, long nowNanos) {
        EstimatedTarget target = targets[which.target()];
        Health lack = lackOf(target, which.isResidual());
        if (lack != Health.OK) {
            sensor.lose(lack);
            return;
        }
        // Without enough inputs, although none has failed, they were wild, and the last value holds.
        double value = which.isResidual() ? target.residual() : target.value();
        sensor.update(nowNanos, target.hasEnoughInputs() ? value : Double.NaN, 0, false);
        if (!(which.isResidual() ? target.hasNewResidual() : stepped)) {
            sensor.markRepeated();
        }
    }

    private Health lackOf(EstimatedTarget target, boolean residual) {
        if (Double.isNaN(target.usualError()) || (residual && target.progress() < 1)) {
            return Health.LEARNING;
        }
        boolean enough = residual ? target.hasSureInputs() : target.hasEnoughInputs();
        Health lack = Double.isNaN(target.value()) ? Health.WAITING : enough ? Health.OK : Lack.among(inputs);
        if (residual && lack == Health.OK) {
            lack = target.measuredHealth() != Health.OK || !Double.isNaN(target.residual())
                    ? target.measuredHealth()
                    : Health.WAITING;
        }
        return lack.failed() ? Health.LACKS_INPUTS : lack;
    }

    public EstimateSpec spec() {
        return spec;
    }

    public EstimatedTarget target(int index) {
        return targets[index];
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        lastEpochMillis = state.exchange(lastEpochMillis);
        accepted = state.exchange(accepted);
        for (EstimatedTarget target : targets) {
            target.exchange(state);
        }
        model.exchange(state);
    }
}
