package limbic.hal.device;

import java.util.Arrays;
import java.util.stream.Stream;

/** The newest reading of each channel and the extremes of those before it, until they are taken. */
public final class Readings {
    private final double[] values;
    private final Excursions[] excursions;

    public Readings(int channels) {
        values = new double[channels];
        excursions = Stream.generate(Excursions::new).limit(channels).toArray(Excursions[]::new);
        clear();
    }

    public void put(int channel, double value) {
        excursions[channel].add(values[channel], 0);
        values[channel] = value;
    }

    public void takeExcursions(int channel, Excursions into) {
        excursions[channel].moveTo(into);
    }

    public double take(int channel) {
        double value = values[channel];
        values[channel] = Double.NaN;
        return value;
    }

    /** Moves every reading into {@code other}, as when a message has turned out whole. Returns how many there were. */
    public int moveTo(Readings other) {
        int moved = 0;
        for (int channel = 0; channel < values.length; channel++) {
            double value = take(channel);
            if (!Double.isNaN(value)) {
                other.put(channel, value);
                moved++;
            }
        }
        return moved;
    }

    public void clear() {
        Arrays.fill(values, Double.NaN);
    }
}
