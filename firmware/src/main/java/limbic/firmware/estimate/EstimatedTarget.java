package limbic.firmware.estimate;

import limbic.firmware.learn.State;
import limbic.firmware.learn.soft.Explanation;
import limbic.firmware.learn.soft.SoftSensor;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;
import limbic.firmware.signal.SensorSpec;

/** One target of an {@link Estimate}: its readings in the step in progress, and what is given out for it. */
public final class EstimatedTarget {
    /** However seldom they come, {@code learn} takes so many readings. */
    private static final int LEAST_READINGS = 24;

    private final EstimateSpec spec;
    private final SoftSensor model;
    private final int index;
    private final Sensor measured;
    private final HeldReadings held = new HeldReadings();
    private double freshSum;
    private int freshCount;
    private double newSum;
    private int newCount;
    private double residual = Double.NaN;
    private boolean newResidual;
    private double unlearnedMillis;
    private double learnedMillis;

    EstimatedTarget(EstimateSpec spec, SoftSensor model, int index, Sensor measured) {
        this.spec = spec;
        this.model = model;
        this.index = index;
        this.measured = measured;
    }

    void sample() {
        newResidual = false;
        residual = measured.health().failed() ? Double.NaN : residual;
        if (measured.isFresh() && measured.health() == Health.OK) {
            freshSum += measured.value();
            freshCount++;
            if (held.isNew(measured)) {
                newSum += measured.value();
                newCount++;
            }
        }
    }

    /** A late or held reading is compared with the estimate of its own time, and a frozen sensor with the present. */
    void step(long steps) {
        unlearnedMillis += (double) steps * (double) spec.stepMillis();
        double reading = spec.delayMillis() > 0 || held.holds() ? newSum / newCount : freshSum / freshCount;
        double found = model.residual(index, reading);
        newResidual = !Double.isNaN(found);
        residual = newResidual ? found : residual;
    }

    void endStep(boolean learns) {
        long before = model.examples(index);
        if (learns && newCount > 0) {
            model.learn(index, newSum / newCount);
        }
        if (model.examples(index) > before) {
            learnedMillis += Math.min(unlearnedMillis, (double) spec.learnMillis() / LEAST_READINGS);
            unlearnedMillis = 0;
        }
        freshSum = 0;
        freshCount = 0;
        newSum = 0;
        newCount = 0;
    }

    public SensorSpec measured() {
        return measured.spec();
    }

    Health measuredHealth() {
        return measured.health();
    }

    /** NaN until it has learned a dozen readings. With too few inputs it is little more than the target's mean. */
    public double value() {
        return possible(model.estimate(index));
    }

    public double low() {
        return possible(model.low(index));
    }

    public double high() {
        return possible(model.high(index));
    }

    private double possible(double value) {
        SensorSpec.Checks checks = measured.spec().checks();
        return Math.max(checks.least(), Math.min(checks.most(), value));
    }

    public boolean hasEnoughInputs() {
        return model.hasEnoughInputs(index);
    }

    boolean hasSureInputs() {
        return model.hasSureInputs(index);
    }

    double residual() {
        return residual;
    }

    boolean hasNewResidual() {
        return newResidual;
    }

    /** The share of {@code learn} that has passed. */
    public double progress() {
        return learnedMillis >= (double) spec.learnMillis() ? 1 : learnedMillis / (double) spec.learnMillis();
    }

    public long examples() {
        return model.examples(index);
    }

    public double usualError() {
        return model.usualError(index);
    }

    /** The error of always giving the mean. */
    public double deviation() {
        return model.deviation(index);
    }

    public Explanation explain() {
        return model.explain(index);
    }

    void exchange(State state) {
        held.exchange(state);
        learnedMillis = state.exchange(learnedMillis);
    }
}
