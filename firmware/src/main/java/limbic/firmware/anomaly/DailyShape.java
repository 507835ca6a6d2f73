package limbic.firmware.anomaly;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Triangle;

/**
 * A sensor's usual rise and fall through the day: a neo-fuzzy curve with a triangle at each hour. It changes only once
 * a day, so it cannot follow a fault that is under way.
 */
final class DailyShape {
    private static final int HOURS = 24;

    /** Two weeks, so that each day of the week counts alike and the seasons are followed. */
    private static final int MEMORY_DAYS = 14;

    private final double[] weights = new double[HOURS];
    private final double[] sums = new double[HOURS];
    private final long[] counts = new long[HOURS];
    private int days;

    /** Whether two whole days have been seen. */
    boolean isKnown() {
        return days >= 2;
    }

    /** {@code hour} is from 0 up to 24. */
    double at(double hour) {
        int before = (int) hour;
        return Triangle.blend(weights[before], weights[before + 1 == HOURS ? 0 : before + 1], hour - before);
    }

    double lowest() {
        double lowest = weights[0];
        for (double weight : weights) {
            lowest = Math.min(lowest, weight);
        }
        return lowest;
    }

    double highest() {
        double highest = weights[0];
        for (double weight : weights) {
            highest = Math.max(highest, weight);
        }
        return highest;
    }

    void observe(double hour, double value) {
        int nearest = hour >= HOURS - 0.5 ? 0 : (int) (hour + 0.5);
        sums[nearest] += value;
        counts[nearest]++;
    }

    /** Learns from the day that has passed, if it had a normal sample in every hour. */
    void endDay() {
        double mean = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            mean += sums[hour] / counts[hour] / HOURS;
        }
        if (!Double.isNaN(mean)) {
            days = Math.min(days + 1, MEMORY_DAYS);
            for (int hour = 0; hour < HOURS; hour++) {
                weights[hour] += (sums[hour] / counts[hour] - mean - weights[hour]) / days;
            }
        }
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
    }

    void forget() {
        endDay();
        days = 0;
    }

    void exchange(State state) {
        state.exchange(weights);
        state.exchange(sums);
        state.exchange(counts);
        days = state.exchange(days);
    }
}
