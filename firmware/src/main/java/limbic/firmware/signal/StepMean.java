package limbic.firmware.signal;

import limbic.firmware.learn.State;
import limbic.firmware.text.Durations;

/** The mean of one sensor over the step in progress. */
public final class StepMean {
    private final Sensor sensor;
    private final long leastSamples;
    private double sum;
    private long samples;
    private double rise;
    private long coveredNanos;
    private boolean provisional;
    private boolean estimated;

    /** A step with fewer than {@code leastSamples} values is missing. */
    public StepMean(Sensor sensor, long leastSamples) {
        this.sensor = sensor;
        this.leastSamples = Math.max(1, leastSamples);
    }

    public void sample() {
        double value = sensor.bestValue();
        if (!Double.isNaN(value)) {
            sum += value;
            samples++;
            rise += sensor.rise();
            coveredNanos = Math.max(coveredNanos + sensor.coveredNanos(), sensor.spanNanos());
        }
        estimated |= sensor.isEstimated();
        provisional = sensor.inDoubt();
    }

    /** A counter's rates are weighted by the time that each covers, so that no energy is lost or counted twice. */
    public double mean() {
        if (samples < leastSamples) {
            return Double.NaN;
        }
        return coveredNanos > 0 ? rise / coveredNanos : sum / samples;
    }

    /** How many steps the mean is spread over. More than 1 when a counter has come back from a gap. */
    public long spannedSteps(long stepMillis) {
        long coveredMillis = coveredNanos / Durations.NANOS_PER_MILLI;
        return coveredMillis <= sensor.spec().checks().staleMillis()
                ? 1
                : Math.max(1, Math.round((double) coveredMillis / stepMillis));
    }

    /** Whether a counter was in doubt at the end, so that a later step's mean may be spread back over this one. */
    public boolean isProvisional() {
        return provisional;
    }

    /** Whether an estimate stood in for any of its samples. */
    public boolean isEstimated() {
        return estimated;
    }

    public void clear() {
        estimated = false;
        sum = 0;
        samples = 0;
        rise = 0;
        coveredNanos = 0;
    }

    public void exchange(State state) {
        sum = state.exchange(sum);
        samples = state.exchange(samples);
        rise = state.exchange(rise);
        coveredNanos = state.exchange(coveredNanos);
    }
}
