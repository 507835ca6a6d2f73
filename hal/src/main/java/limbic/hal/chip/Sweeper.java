package limbic.hal.chip;

import java.util.List;
import limbic.hal.MonotonicClock;
import limbic.hal.device.Backoff;
import limbic.hal.device.Device;
import limbic.hal.device.Readings;

/**
 * Reads a converter's channels in turn, in a sweep that is timed to end just before the cycle. It never waits for a
 * conversion: it asks for its next turn instead. Readings are volts.
 */
final class Sweeper implements Device {
    /** The transfers of one conversion on an I2C bus at 100 kHz. */
    private static final long TRANSFERS_NANOS = 2_000_000;

    /** Room for late wake-ups, which would otherwise cost a slow cycle its reading. */
    private static final long LATENESS_NANOS = 40_000_000;

    private static final long RMS_NANOS = AnalogInput.RMS_MILLIS * 1_000_000;
    private static final int LEAST_RMS_SAMPLES = 20;
    private static final int IDLE = -1;

    private final Converter converter;
    private final MonotonicClock clock;
    private final AnalogInput[] inputs;
    private final long leadNanos;
    private final Readings readings;
    private final Backoff backoff = new Backoff();
    private int converting = IDLE;
    private long readyNanos;
    private long sweptForNanos = Long.MIN_VALUE;
    private long channelBeganNanos;
    private int samples;
    private double sum;
    private double squares;

    Sweeper(Converter converter, MonotonicClock clock, List<AnalogInput> inputs) {
        this.converter = converter;
        this.clock = clock;
        this.inputs = inputs.toArray(AnalogInput[]::new);
        leadNanos = LATENESS_NANOS
                + inputs.stream()
                        .mapToLong(
                                input -> converter.conversionNanos() + TRANSFERS_NANOS + (input.rms() ? RMS_NANOS : 0))
                        .sum();
        readings = new Readings(inputs.size());
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        if (converting != IDLE && nowNanos >= readyNanos) {
            finishConversion(nowNanos);
        }
        if (converting != IDLE) {
            return readyNanos;
        }
        if (sweptForNanos == cycleNanos || inputs.length == 0) {
            return AT_NEXT_CYCLE;
        }
        long startNanos = Math.max(cycleNanos - leadNanos, backoff.retryNanos());
        if (nowNanos < startNanos) {
            return startNanos;
        }
        sweptForNanos = cycleNanos;
        beginChannel(0, nowNanos);
        return converting == IDLE ? AT_NEXT_CYCLE : readyNanos;
    }

    private void beginChannel(int channel, long nowNanos) {
        channelBeganNanos = nowNanos;
        samples = 0;
        sum = 0;
        squares = 0;
        startConversion(channel, nowNanos);
    }

    private void startConversion(int channel, long nowNanos) {
        if (converter.start(channel)) {
            converting = channel;
            // Transfers take time, and the conversion begins only when this one has ended.
            readyNanos = clock.nanos() + converter.conversionNanos();
        } else {
            backoff.fail(nowNanos);
        }
    }

    private void finishConversion(long nowNanos) {
        int channel = converting;
        converting = IDLE;
        double volts = converter.finish(channel);
        if (Double.isNaN(volts)) {
            backoff.fail(nowNanos);
            return;
        }
        backoff.succeed();
        samples++;
        sum += volts;
        squares += volts * volts;
        if (!inputs[channel].rms()) {
            readings.put(channel, volts);
        } else if (nowNanos - channelBeganNanos < RMS_NANOS) {
            startConversion(channel, nowNanos);
            return;
        } else if (samples >= LEAST_RMS_SAMPLES) {
            // The mean is the bias that holds the clamp's signal above ground.
            readings.put(channel, Math.sqrt(Math.max(0, (squares - sum * sum / samples) / samples)));
        }
        if (channel + 1 < inputs.length) {
            beginChannel(channel + 1, nowNanos);
        }
    }

    @Override
    public double take(int channel) {
        return readings.take(channel);
    }

    @Override
    public boolean failed(int channel) {
        return backoff.failing();
    }

    @Override
    public long errors() {
        return backoff.failures();
    }

    @Override
    public void close() {
        converter.close();
    }
}
