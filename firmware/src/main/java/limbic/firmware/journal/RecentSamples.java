package limbic.firmware.journal;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;

/** Every sensor's last samples. The loop overwrites the oldest without a look at who reads them. */
final class RecentSamples {
    private final Sensor[] sensors;
    private final long[] times;
    private final float[] values;
    private final AtomicLong count = new AtomicLong();

    RecentSamples(List<Sensor> all, int capacity) {
        sensors = all.toArray(Sensor[]::new);
        times = new long[capacity];
        values = new float[capacity * sensors.length];
    }

    void sample(Moment now) {
        long number = count.get();
        int slot = (int) (number % times.length);
        times[slot] = now.epochMillis();
        for (int s = 0; s < sensors.length; s++) {
            values[slot * sensors.length + s] = (float) sensors[s].value();
        }
        count.set(number + 1);
    }

    /** How many there have been, which numbers the next. */
    long count() {
        return count.get();
    }

    /** The slot after the newest may be half written. */
    private long oldest() {
        return Math.max(0, count.get() - times.length + 1);
    }

    /** The number of the sample at that time, if it is still there. */
    OptionalLong find(long epochMillis) {
        for (long number = count.get() - 1; number >= oldest(); number--) {
            if (times[(int) (number % times.length)] == epochMillis) {
                return OptionalLong.of(number);
            }
        }
        return OptionalLong.empty();
    }

    /** Of the sensors at some places, those of the samples from one number up to another that are still there. */
    List<Row> copy(long from, long until, List<Integer> places) {
        long first = Math.max(from, oldest());
        List<Row> rows = new ArrayList<>();
        for (long number = first; number < until; number++) {
            int slot = (int) (number % times.length);
            float[] figures = new float[Row.FIGURES * places.size()];
            for (int at = 0; at < figures.length; at++) {
                figures[at] = values[slot * sensors.length + places.get(at / Row.FIGURES)];
            }
            rows.add(new Row(times[slot], figures));
        }
        VarHandle.acquireFence();
        return rows.subList((int) Math.min(rows.size(), Math.max(0, oldest() - first)), rows.size());
    }
}
