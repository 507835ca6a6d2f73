package limbic.firmware.signal;

import limbic.firmware.text.Durations;

/** A running median against spikes, and then an exponential mean against noise. */
final class Filter {
    private final double[] recent;
    private final double[] sorted;
    private final double timeConstantNanos;
    private int count;
    private int next;
    private double smoothed = Double.NaN;
    private long lastNanos;

    Filter(SensorSpec.Smoothing smoothing) {
        recent = new double[smoothing.medianOf()];
        sorted = new double[smoothing.medianOf()];
        timeConstantNanos = (double) smoothing.timeConstantMillis() * Durations.NANOS_PER_MILLI;
    }

    double apply(long nowNanos, double value) {

        count = Math.min(count + 1, recent.length);
        double median = recent.length == 1 ? value : median(value);
        smoothed = Double.isNaN(smoothed) || timeConstantNanos == 0
                ? median
                : median + Math.exp((lastNanos - nowNanos) / timeConstantNanos) * (smoothed - median);
        lastNanos = nowNanos;
        return smoothed;
    }

    private double median(double value) {
        recent[next] = value;
        next = next + 1 == recent.length ? 0 : next + 1;
        for (int i = 0; i < count; i++) {
            int place = i;
            for (; place > 0 && sorted[place - 1] > recent[i]; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = recent[i];
        }
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /** The mean forgets with time by itself, but a median would give readings from before a long gap. */
    void forgetIfOlder(long nowNanos, long ageNanos) {
        if (nowNanos - lastNanos >= ageNanos) {
            count = 0;
            next = 0;
        }
    }
}
