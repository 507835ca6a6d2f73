package limbic.firmware.journal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.text.Durations;
import limbic.hal.device.ByteRing;
import limbic.hal.device.Excursions;

/** Gathers each minute's figures on the loop thread, and hands them to one other. It never waits or allocates. */
final class Minutes {
    /** {@code offsetMillis} is the wall clock less the monotonic one, which changes when the clock is set. */
    record Gathered(Row row, long offsetMillis, boolean dated) {}

    private static final int BUFFERED = 120;
    private static final long NONE = Long.MIN_VALUE;

    private final Sensor[] sensors;
    private final KnownAhead[] known;
    private final double[] least;
    private final double[] sums;
    private final double[] greatest;
    private final int[] counts;
    private final ByteBuffer packed;
    private final ByteRing ring;
    private long startMillis = NONE;
    private long offsetMillis;
    private boolean dated;

    /** Its channels are {@link Channel#of(Config)}. */
    Minutes(Config config, Pipeline pipeline) {
        sensors = pipeline.sensors().toArray(Sensor[]::new);
        known = config.suppliedAhead().stream().map(pipeline::series).toArray(KnownAhead[]::new);
        counts = new int[sensors.length + known.length];
        least = new double[counts.length];
        sums = least.clone();
        greatest = least.clone();
        packed = ByteBuffer.allocate(1 + Long.BYTES + HistoryFile.rowBytes(counts.length, Row.FIGURES));
        ring = new ByteRing(BUFFERED * packed.capacity());
        // Links the calls, so that the loop is not the first to make them.
        pack();
    }

    void sample(Moment now) {
        if (startMillis == NONE
                || now.epochMillis() >= startMillis + Durations.MINUTE
                || now.jumped()
                || now.dated() != dated) {
            finish();
            startMillis = now.epochMillis() - Math.floorMod(now.epochMillis(), Durations.MINUTE);
            offsetMillis = now.epochMillis() - now.nanos() / Durations.NANOS_PER_MILLI;
            dated = now.dated();
            for (int k = 0; k < known.length; k++) {
                add(sensors.length + k, known[k].at(now.epochMillis()));
            }
        }
        for (int s = 0; s < sensors.length; s++) {
            add(s, sensors[s].value());
            Excursions between = sensors[s].excursions();
            for (int stretch = 0; counts[s] > 0 && stretch < between.size(); stretch++) {
                least[s] = Math.min(least[s], between.low(stretch));
                greatest[s] = Math.max(greatest[s], between.high(stretch));
            }
        }
    }

    private void add(int channel, double value) {
        if (!Double.isNaN(value)) {
            boolean first = counts[channel]++ == 0;
            least[channel] = first || value < least[channel] ? value : least[channel];
            greatest[channel] = first || value > greatest[channel] ? value : greatest[channel];
            sums[channel] = first ? value : sums[channel] + value;
        }
    }

    /** Ends the minute in progress. While the other thread hangs, minutes are dropped. */
    void finish() {
        if (startMillis != NONE) {
            pack();
            ring.offer(packed.array(), packed.capacity());
            Arrays.fill(counts, 0);
            startMillis = NONE;
        }
    }

    private void pack() {
        packed.clear().put((byte) (dated ? 1 : 0)).putLong(offsetMillis).putLong(startMillis);
        for (int c = 0; c < counts.length; c++) {
            boolean any = counts[c] > 0;
            packed.putFloat(any ? (float) least[c] : Float.NaN);
            packed.putFloat(any ? (float) (sums[c] / counts[c]) : Float.NaN);
            packed.putFloat(any ? (float) greatest[c] : Float.NaN);
        }
    }

    /** For the other thread. */
    List<Gathered> take() {
        List<Gathered> taken = new ArrayList<>();
        ByteBuffer bytes = ByteBuffer.allocate(packed.capacity());
        while (ring.drain(bytes.array()) > 0) {
            boolean hadDate = bytes.clear().get() == 1;
            long offset = bytes.getLong();
            Row row = new Row(bytes.getLong(), new float[Row.FIGURES * counts.length]);
            bytes.asFloatBuffer().get(row.figures());
            taken.add(new Gathered(row, offset, hadDate));
        }
        return taken;
    }
}
