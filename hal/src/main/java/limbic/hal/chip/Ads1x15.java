package limbic.hal.chip;

import java.util.List;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.I2cDevice;
import limbic.hal.device.Device;

/**
 * TI's ADS1115 and ADS1015 on I2C. The ADS1015's 12 bits are the top of the same 16, so only their rates differ.
 * Conversions are single-shot, because continuous mode returns the old channel after a switch.
 */
public final class Ads1x15 implements Converter {
    /** In the order of the PGA field's codes. */
    public static final List<Double> FULL_SCALES_VOLTS = List.of(6.144, 4.096, 2.048, 1.024, 0.512, 0.256);

    /** Conversions a second, in the order of the DR field's codes. */
    public static final List<Integer> ADS1115_RATES = List.of(8, 16, 32, 64, 128, 250, 475, 860);

    public static final List<Integer> ADS1015_RATES = List.of(128, 250, 490, 920, 1600, 2400, 3300);

    /** The differential pairs, in the order of the MUX field's codes. */
    public static final List<String> PAIRS = List.of("0-1", "0-3", "1-3", "2-3");

    private static final byte CONVERSION_REGISTER = 0;
    private static final byte CONFIG_REGISTER = 1;
    private static final int START_OR_READY = 0x8000;
    private static final int SINGLE_SHOT = 0x0100;
    private static final int COMPARATOR_OFF = 0x0003;
    private static final long WAKE_UP_NANOS = 50_000;

    private final I2cDevice i2c;
    private final int[] configs;
    private final double[] voltsPerCode;
    private final long conversionNanos;
    private final byte[] buffer = new byte[3];

    private Ads1x15(I2cDevice i2c, List<Integer> rates, int rate, List<AnalogInput> inputs) {
        this.i2c = i2c;
        configs = inputs.stream()
                .mapToInt(input -> config(input, rates.indexOf(rate)))
                .toArray();
        voltsPerCode = inputs.stream()
                .mapToDouble(input -> input.fullScaleVolts() / 32768)
                .toArray();
        // The chip's oscillator may be 10% slow.
        conversionNanos = 1_000_000_000L * 10 / 9 / rate + WAKE_UP_NANOS;
    }

    /** Opens the chip, which must answer. {@code rates} says which of the two it is. */
    public static Device open(
            Board board, int bus, int address, List<Integer> rates, int rate, List<AnalogInput> inputs)
            throws HardwareException {
        I2cDevice i2c = board.openI2c(bus, address);
        if (!i2c.write(new byte[] {CONFIG_REGISTER}, 1) || !i2c.read(new byte[2], 2)) {
            i2c.close();
            throw new HardwareException(String.format(
                    "no chip answers at address 0x%02x on I2C bus %d: check its power, SDA, SCL and ADDR wiring",
                    address, bus));
        }
        return new Sweeper(new Ads1x15(i2c, rates, rate, inputs), board.monotonicClock(), inputs);
    }

    private static int config(AnalogInput input, int rateCode) {
        int gainCode = FULL_SCALES_VOLTS.indexOf(input.fullScaleVolts());
        int multiplexer = input.minus() == AnalogInput.GROUND
                ? 4 + input.plus()
                : PAIRS.indexOf(input.plus() + "-" + input.minus());
        if (gainCode < 0 || rateCode < 0 || multiplexer < 0 || multiplexer > 7) {
            throw new IllegalArgumentException("this chip cannot read " + input + " at that rate");
        }
        return START_OR_READY | multiplexer << 12 | gainCode << 9 | SINGLE_SHOT | rateCode << 5 | COMPARATOR_OFF;
    }

    @Override
    public boolean start(int channel) {
        buffer[0] = CONFIG_REGISTER;
        buffer[1] = (byte) (configs[channel] >> 8);
        buffer[2] = (byte) configs[channel];
        return i2c.write(buffer, 3);
    }

    @Override
    public long conversionNanos() {
        return conversionNanos;
    }

    @Override
    public double finish(int channel) {
        // The pointer is still on the configuration. Its echo shows that the result is ready, and is this channel's.
        boolean ready = i2c.read(buffer, 2) && word() == configs[channel];
        buffer[0] = CONVERSION_REGISTER;
        return ready && i2c.write(buffer, 1) && i2c.read(buffer, 2)
                ? (short) word() * voltsPerCode[channel]
                : Double.NaN;
    }

    private int word() {
        return (buffer[0] & 0xFF) << 8 | (buffer[1] & 0xFF);
    }

    @Override
    public void close() {
        i2c.close();
    }
}
