package limbic.firmware.anomaly.wear;

import java.util.Arrays;
import limbic.firmware.learn.State;

/** One sensor's hourly means in the slots of the {@link Hours}, each with a delayed copy, and the hour in progress. */
final class Column {
    /** The delayed copy is an exponential mean of the hours before. */
    private static final float COPY_RATE = 0.6f;

    private static final double NOISE_HOURS = 168;

    final float[] means = new float[Hours.SLOTS];
    final float[] copies = new float[Hours.SLOTS];

    /** Of the hour that ended last. */
    float mean;

    float copy;
    double least;
    double most;

    private long count;
    private double sum;
    private double squares;
    private double origin;
    private double lowest;
    private double highest;
    private double noiseSquare;
    private double noiseHours;

    Column() {
        forget();
    }

    void sample(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (count++ == 0) {
            origin = value;
            lowest = value;
            highest = value;
        }
        sum += value - origin;
        squares += (value - origin) * (value - origin);
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
    }

    /** An hour that is not {@code normal} teaches nothing about the noise. */
    void endHour(boolean normal) {
        float before = Float.isNaN(copy) ? mean : copy + COPY_RATE * (mean - copy);
        mean = (float) (origin + sum / (double) count);
        copy = Float.isNaN(before) ? mean : before;
        least = lowest;
        most = highest;
        if (normal && count > 0) {
            double variance = Math.max(0, squares - sum * sum / (double) count) / (double) count;
            noiseHours = Math.min(noiseHours + 1, NOISE_HOURS);
            noiseSquare += (variance + Float.MIN_NORMAL - noiseSquare) / noiseHours;
        }
        count = 0;
        sum = 0;
        squares = 0;
    }

    /** The variance within an hour. */
    double noiseSquare() {
        return noiseSquare;
    }

    void keep(int slot) {
        means[slot] = mean;
        copies[slot] = copy;
    }

    void move(int from, int to) {
        means[to] = means[from];
        copies[to] = copies[from];
    }

    void forget() {
        Arrays.fill(means, Float.NaN);
        mean = Float.NaN;
        copy = Float.NaN;
        count = 0;
        sum = 0;
        squares = 0;
        noiseHours = 0;
    }

    void exchange(State state) {
        state.exchange(means);
        state.exchange(copies);
        mean = state.exchange(mean);
        copy = state.exchange(copy);
        count = state.exchange(count);
        sum = state.exchange(sum);
        squares = state.exchange(squares);
        origin = state.exchange(origin);
        lowest = state.exchange(lowest);
        highest = state.exchange(highest);
        noiseSquare = state.exchange(noiseSquare);
        noiseHours = state.exchange(noiseHours);
    }
}
