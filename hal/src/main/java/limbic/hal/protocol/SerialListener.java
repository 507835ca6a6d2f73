package limbic.hal.protocol;

import limbic.hal.SerialLine;
import limbic.hal.device.Device;
import limbic.hal.device.Excursions;
import limbic.hal.device.Readings;
import org.jspecify.annotations.Nullable;

/** A device that talks unasked on a serial line. */
public final class SerialListener implements Device {
    /** Often enough that the line's buffer never fills, however slow the cycle. */
    private static final long DRAIN_PERIOD_NANOS = 200_000_000L;

    /** Bounds one turn, so that a flood cannot hold up the loop. */
    private static final int MOST_READS_A_TURN = 64;

    /** More than any message has. */
    private static final int MOST_STRANGE_BYTES = 10_000;

    private static final String STRANGE =
            "bytes come, but no good message: 'limbic probe' finds the type and the baud rate";

    private final SerialLine line;
    private final Decoder decoder;
    private final Readings readings;
    private final byte[] chunk = new byte[256];
    private boolean broken;
    private long errors;
    private long strangeBytes;

    public SerialListener(SerialLine line, Decoder decoder) {
        this.line = line;
        this.decoder = decoder;
        readings = new Readings(decoder.channels());
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        readings.passTo(nowNanos);
        for (int reads = 0; reads < MOST_READS_A_TURN; reads++) {
            int length = line.read(chunk);
            if (length == SerialLine.BROKEN) {
                errors += broken ? 0 : 1;
                decoder.resynchronise();
            }
            broken = length == SerialLine.BROKEN;
            if (length <= 0) {
                break;
            }
            for (int i = 0; i < length; i++) {
                Decoder.Outcome outcome = decoder.accept(chunk[i], readings);
                errors += outcome == Decoder.Outcome.BAD ? 1 : 0;
                strangeBytes = outcome == Decoder.Outcome.GOOD ? 0 : strangeBytes + 1;
            }
        }
        return nowNanos + DRAIN_PERIOD_NANOS;
    }

    @Override
    public double take(int channel) {
        return readings.take(channel);
    }

    @Override
    public void takeExcursions(int channel, Excursions into) {
        readings.takeExcursions(channel, into);
    }

    @Override
    public boolean failed(int channel) {
        return broken;
    }

    @Override
    public boolean withdrawn(int channel) {
        return readings.withdrawn(channel);
    }

    @Override
    public @Nullable String trouble(int channel) {
        return line.trouble() != null
                ? line.trouble()
                : strangeBytes > MOST_STRANGE_BYTES ? STRANGE : decoder.trouble();
    }

    @Override
    public long errors() {
        return errors;
    }

    @Override
    public void close() {
        line.close();
    }
}
