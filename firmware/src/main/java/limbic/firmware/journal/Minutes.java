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
    /** {@code nanos} is its first sample's, by which one without a date is placed later. */
    record Gathered(Row row, long nanos, boolean dated) {}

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
    private long firstMillis = NONE;
    private long firstNanos;
    private long endMillis;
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
        if (firstMillis == NONE || now.epochMillis() >= endMillis || now.jumped() || now.dated() != dated) {
            finish();
            firstMillis = now.epochMillis();
            firstNanos = now.nanos();
            endMillis = firstMillis - Math.floorMod(firstMillis, Durations.MINUTE) + Durations.MINUTE;
            dated = now.dated();
            for (int k = 0; k < known.length; k++) {
                add(sensors.length + k, known[k].at(firstMillis));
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
        if (firstMillis != NONE) {
            pack();
            ring.offer(packed.array(), packed.capacity());
            Arrays.fill(counts, 0);
            firstMillis = NONE;
        }
    }

    private void pack() {
        packed.clear().put((byte) (dated ? 1 : 0)).putLong(firstNanos).putLong(firstMillis);
        for (int c = 0; c < counts.length; c++) {
            boolean any = counts[c] > 0;
            packed.putFloat(any ? (float) least[c] : Float.NaN);
            packed.putFloat(any ? (float) (sums[c] / counts[c]) : Float.NaN);
            packed.putFloat(any ? (float) greatest[c] : Float.NaN);
        }
    }

    /** For the other thread. Each has the time of its first sample. */
    List<Gathered> take() {
        List<Gathered> taken = new ArrayList<>();
        ByteBuffer bytes = ByteBuffer.allocate(packed.capacity());
        while (ring.drain(bytes.array()) > 0) {
            boolean hadDate = bytes.clear().get() == 1;
            long nanos = bytes.getLong();
            Row row = new Row(bytes.getLong(), new float[Row.FIGURES * counts.length]);
            bytes.asFloatBuffer().get(row.figures());
            taken.add(new Gathered(row, nanos, hadDate));
        }
        return taken;
    }
}
