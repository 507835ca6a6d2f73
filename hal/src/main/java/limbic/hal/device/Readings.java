package limbic.hal.device;

import java.util.Arrays;
import java.util.stream.Stream;

/** The newest reading of each channel and those before it, until they are taken. */
public final class Readings {
    private final double[] values;
    private final Excursions[] excursions;
    private final boolean[] withdrawn;
    private final long[] putNanos;
    private long nowNanos;

    public Readings(int channels) {
        values = new double[channels];
        withdrawn = new boolean[channels];
        putNanos = new long[channels];
        excursions = Stream.generate(Excursions::new).limit(channels).toArray(Excursions[]::new);
        clear();
    }

    /** The time of the readings that follow. Without it, none is known to have lasted. */
    public void passTo(long nanos) {
        nowNanos = nanos;
    }

    public void put(int channel, double value) {
        excursions[channel].add(values[channel], nowNanos - putNanos[channel]);
        values[channel] = value;
        putNanos[channel] = nowNanos;
        withdrawn[channel] = false;
    }

    /** As {@link #put}, but NaN is the sender's word that it has no value, which ends the reading before it. */
    public void putOrWithdraw(int channel, double value) {
        put(channel, value);
        withdrawn[channel] = Double.isNaN(value);
    }

    public boolean withdrawn(int channel) {
        return withdrawn[channel];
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
            if (!Double.isNaN(value) || withdrawn[channel]) {
                other.putOrWithdraw(channel, value);
            }
            moved += Double.isNaN(value) ? 0 : 1;
        }
        return moved;
    }

    public void clear() {
        Arrays.fill(values, Double.NaN);
        Arrays.fill(withdrawn, false);
    }
}
