package limbic.hal.chip;

import java.util.List;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.I2cDevice;
import limbic.hal.MonotonicClock;
import limbic.hal.device.Backoff;
import limbic.hal.device.Device;
import limbic.hal.device.Readings;

/**
 * The TI ADS1115, a 16-bit converter on I2C. Readings are volts.
 *
 * <p>A sweep converts each channel once, and is timed to end just before the cycle. Conversions are single-shot,
 * because continuous mode returns the old channel after a switch.
 */
public final class Ads1115 implements Device {
    /** In the order of the PGA field's codes. */
    public static final List<Double> FULL_SCALES_VOLTS = List.of(6.144, 4.096, 2.048, 1.024, 0.512, 0.256);

    /** Conversions a second, in the order of the DR field's codes. */
    public static final List<Integer> RATES = List.of(8, 16, 32, 64, 128, 250, 475, 860);

    private static final byte CONVERSION_REGISTER = 0;
    private static final byte CONFIG_REGISTER = 1;
    private static final int START_OR_READY = 0x8000;
    private static final int AGAINST_GROUND = 0x4000;
    private static final int SINGLE_SHOT = 0x0100;
    private static final int COMPARATOR_OFF = 0x0003;
    private static final long WAKE_UP_NANOS = 50_000;
    /** Room for late wake-ups, which would otherwise cost a slow cycle its reading. */
    private static final long LATENESS_NANOS = 40_000_000;
    /** The four transfers of a conversion at 100 kHz. */
    private static final long TRANSFERS_NANOS = 2_000_000;

    private static final int IDLE = -1;

    /** An input from 0 to 3, measured against ground. */
    public record Channel(int input, double fullScaleVolts) {}

    private final I2cDevice i2c;
    private final MonotonicClock clock;
    private final int[] configs;
    private final double[] voltsPerCode;
    private final long conversionNanos;
    private final Readings readings;
    private final Backoff backoff = new Backoff();
    private final byte[] buffer = new byte[3];
    private int converting = IDLE;
    private long readyNanos;
    private long sweptForNanos = Long.MIN_VALUE;

    private Ads1115(I2cDevice i2c, MonotonicClock clock, int rate, List<Channel> channels) {
        this.i2c = i2c;
        this.clock = clock;
        configs = channels.stream().mapToInt(channel -> config(channel, rate)).toArray();
        voltsPerCode = channels.stream()
                .mapToDouble(channel -> channel.fullScaleVolts() / 32768)
                .toArray();
        // The chip's oscillator may be 10% slow.
        conversionNanos = 1_000_000_000L * 10 / 9 / rate + WAKE_UP_NANOS;
        readings = new Readings(configs.length);
    }

    /** Opens the chip, which must answer. */
    public static Ads1115 open(Board board, int bus, int address, int rate, List<Channel> channels)
            throws HardwareException {
        I2cDevice i2c = board.openI2c(bus, address);
        if (!i2c.write(new byte[] {CONFIG_REGISTER}, 1)) {
            i2c.close();
            throw new HardwareException(String.format(
                    "no chip answers at address 0x%02x on I2C bus %d: check its power, SDA, SCL and ADDR wiring",
                    address, bus));
        }
        return new Ads1115(i2c, board.monotonicClock(), rate, channels);
    }

    private static int config(Channel channel, int rate) {
        int gainCode = FULL_SCALES_VOLTS.indexOf(channel.fullScaleVolts());
        int rateCode = RATES.indexOf(rate);
        if (gainCode < 0 || rateCode < 0 || channel.input() < 0 || channel.input() > 3) {
            throw new IllegalArgumentException("an ADS1115 cannot read " + channel + " at " + rate + " a second");
        }
        return START_OR_READY
                | AGAINST_GROUND
                | channel.input() << 12
                | gainCode << 9
                | SINGLE_SHOT
                | rateCode << 5
                | COMPARATOR_OFF;
    }

    @Override
    public long poll(long nowNanos, long cycleNanos) {
        if (converting != IDLE && nowNanos >= readyNanos) {
            finishConversion(nowNanos);
        }
        if (converting != IDLE) {
            return readyNanos;
        }
        if (sweptForNanos == cycleNanos || configs.length == 0) {
            return AT_NEXT_CYCLE;
        }
        long sweepNanos = configs.length * (conversionNanos + TRANSFERS_NANOS);
        long startNanos = Math.max(cycleNanos - sweepNanos - LATENESS_NANOS, backoff.retryNanos());
        if (nowNanos < startNanos) {
            return startNanos;
        }
        sweptForNanos = cycleNanos;
        startConversion(0, nowNanos);
        return converting == IDLE ? AT_NEXT_CYCLE : readyNanos;
    }

    private void startConversion(int channel, long nowNanos) {
        buffer[0] = CONFIG_REGISTER;
        buffer[1] = (byte) (configs[channel] >> 8);
        buffer[2] = (byte) configs[channel];
        if (i2c.write(buffer, 3)) {
            converting = channel;
            // Transfers take time, and the conversion begins only when this one has ended.
            readyNanos = clock.nanos() + conversionNanos;
        } else {
            backoff.fail(nowNanos);
        }
    }

    private void finishConversion(long nowNanos) {
        int channel = converting;
        converting = IDLE;
        // The pointer is still on the configuration. Its echo shows that the result is ready, and is this channel's.
        boolean ready = i2c.read(buffer, 2) && word() == configs[channel];
        buffer[0] = CONVERSION_REGISTER;
        if (!ready || !i2c.write(buffer, 1) || !i2c.read(buffer, 2)) {
            backoff.fail(nowNanos);
            return;
        }
        backoff.succeed();
        readings.put(channel, (short) word() * voltsPerCode[channel]);
        if (channel + 1 < configs.length) {
            startConversion(channel + 1, nowNanos);
        }
    }

    private int word() {
        return (buffer[0] & 0xFF) << 8 | (buffer[1] & 0xFF);
    }

    @Override
    public double take(int channel) {
        return readings.take(channel);
    }

    @Override
    public boolean failed() {
        return backoff.failing();
    }

    @Override
    public long errors() {
        return backoff.failures();
    }

    @Override
    public void close() {
        i2c.close();
    }
}
