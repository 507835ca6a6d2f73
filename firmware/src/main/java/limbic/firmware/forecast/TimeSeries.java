package limbic.firmware.forecast;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import limbic.firmware.text.Durations;

/** A signal known ahead that another thread supplies. */
public final class TimeSeries implements KnownAhead {
    public static final int MOST_POINTS = 4096;

    /** Neither array changes once the loop can see it. */
    private static final class Table {
        final long[] times;
        final double[] values;

        Table(SortedMap<Long, Double> points) {
            times = points.keySet().stream().mapToLong(Long::longValue).toArray();
            values = points.values().stream().mapToDouble(Double::doubleValue).toArray();
        }

        Table replacedFrom(SortedMap<Long, Double> fresh) {
            TreeMap<Long, Double> merged = new TreeMap<>(fresh);
            for (int p = times.length - 1; p >= 0 && merged.size() < MOST_POINTS; p--) {
                if (times[p] < fresh.firstKey()) {
                    merged.put(times[p], values[p]);
                }
            }
            return new Table(merged);
        }
    }

    private final String name;
    private volatile Table lines = new Table(new TreeMap<>());
    private volatile Table steps = lines;

    public TimeSeries(String name) {
        this.name = name;
    }

    /** Replaces all from its first time on. A forecast seldom covers the step that is ending, so older points stay. */
    public void update(Points fresh) {
        lines = lines.replacedFrom(fresh.centred());
        steps = steps.replacedFrom(fresh.flat());
    }

    @Override
    public String name() {
        return name;
    }

    /** On straight lines between its points. */
    @Override
    public double at(long epochMillis) {
        Table now = lines;
        int found = Arrays.binarySearch(now.times, epochMillis);
        if (found >= 0) {
            return now.values[found];
        }
        int after = -found - 1;
        if (after == 0
                || after == now.times.length
                || now.times[after] - now.times[after - 1] > Durations.DAY + Durations.HOUR) {
            return Double.NaN;
        }
        double share = (double) (epochMillis - now.times[after - 1]) / (now.times[after] - now.times[after - 1]);
        return now.values[after - 1] + share * (now.values[after] - now.values[after - 1]);
    }

    @Override
    public double flatAt(long epochMillis) {
        Table now = steps;
        int found = Arrays.binarySearch(now.times, epochMillis);
        int period = found >= 0 ? found : -found - 2;
        return period < 0 ? Double.NaN : now.values[period];
    }
}
