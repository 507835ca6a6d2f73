package limbic.firmware.signal;

import limbic.firmware.learn.State;

/** The mean of one sensor over the step in progress. */
public final class StepMean {
    private final Sensor sensor;
    private final long leastSamples;
    private double sum;
    private long samples;

    /** A step with fewer than {@code leastSamples} values is missing. */
    public StepMean(Sensor sensor, long leastSamples) {
        this.sensor = sensor;
        this.leastSamples = Math.max(1, leastSamples);
    }

    public void sample() {
        double value = sensor.value();
        if (!Double.isNaN(value)) {
            sum += value;
            samples++;
        }
    }

    public double mean() {
        return samples >= leastSamples ? sum / samples : Double.NaN;
    }

    public void clear() {
        sum = 0;
        samples = 0;
    }

    public void exchange(State state) {
        sum = state.exchange(sum);
        samples = state.exchange(samples);
    }
}
