package limbic.firmware.forecast;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import limbic.firmware.text.Durations;

/** A signal known ahead that another thread supplies, with straight lines between its points. */
public final class TimeSeries implements KnownAhead {
    public static final int MOST_POINTS = 4096;

    /** Neither array changes once the loop can see it. */
    private static final class Points {
        final long[] times;
        final double[] values;

        Points(SortedMap<Long, Double> points) {
            times = points.keySet().stream().mapToLong(Long::longValue).toArray();
            values = points.values().stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    private final String name;
    private volatile Points points = new Points(new TreeMap<>());

    public TimeSeries(String name) {
        this.name = name;
    }

    /** Replaces all from its first time on. A forecast seldom covers the step that is ending, so older points stay. */
    public void update(SortedMap<Long, Double> fresh) {
        Points old = points;
        TreeMap<Long, Double> merged = new TreeMap<>(fresh);
        for (int p = old.times.length - 1; p >= 0 && merged.size() < MOST_POINTS; p--) {
            if (old.times[p] < fresh.firstKey()) {
                merged.put(old.times[p], old.values[p]);
            }
        }
        points = new Points(merged);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double at(long epochMillis) {
        Points now = points;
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
}
