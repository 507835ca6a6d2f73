package limbic.hal.sim;

import java.util.function.IntToDoubleFunction;
import limbic.hal.I2cDevice;
import limbic.hal.MonotonicClock;

/**
 * An ADS1115 or ADS1015 in single-shot mode, written from the register map and sharing nothing with the driver. It has
 * the real chip's traps: the pointer stays where it was put, and the old result stands until a conversion has ended.
 */
public final class SimulatedAds1x15 implements I2cDevice {
    private static final double[] FULL_SCALE_VOLTS = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
    private static final int[] RATES_AT_16_BITS = {8, 16, 32, 64, 128, 250, 475, 860};
    private static final int[] RATES_AT_12_BITS = {128, 250, 490, 920, 1600, 2400, 3300, 3300};
    private static final int CONVERSION = 0;
    private static final int CONFIG = 1;
    private static final int OS = 0x8000;

    private final MonotonicClock clock;
    private final boolean sixteenBits;
    private final IntToDoubleFunction volts;
    private final int[] registers = {0, 0x8583, 0x8000, 0x7FFF};
    private int pointer;
    private long endNanos;
    private int pendingCode;
    private boolean answering = true;

    /** {@code volts} gives the present voltage at each of the four inputs. */
    public SimulatedAds1x15(MonotonicClock clock, boolean sixteenBits, IntToDoubleFunction volts) {
        this.sixteenBits = sixteenBits;
        this.clock = clock;
        this.volts = volts;
    }

    /** While false, no transfer is acknowledged. */
    public void answering(boolean isAnswering) {
        answering = isAnswering;
    }

    @Override
    public boolean write(byte[] bytes, int length) {
        if (!answering) {
            return false;
        }
        settle();
        pointer = bytes[0] & 3;
        if (length == 3 && pointer != CONVERSION) {
            int word = (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF);
            boolean idle = (registers[CONFIG] & OS) != 0;
            registers[pointer] = pointer == CONFIG ? (word & ~OS) | (idle ? OS : 0) : word;
            if (pointer == CONFIG && idle && (word & OS) != 0) {
                convert(word);
            }
        }
        return true;
    }

    private void convert(int config) {
        int multiplexer = config >> 12 & 7;
        double input = multiplexer >= 4
                ? volts.applyAsDouble(multiplexer - 4)
                : volts.applyAsDouble(Math.max(0, multiplexer - 1)) - volts.applyAsDouble(multiplexer == 0 ? 1 : 3);
        long code = Math.round(input / FULL_SCALE_VOLTS[config >> 9 & 7] * 32768);
        pendingCode = (int) Math.max(-32768, Math.min(32767, code)) & (sixteenBits ? 0xFFFF : 0xFFF0);
        // As slow as the data sheet allows.
        endNanos =
                clock.nanos() + 1_100_000_000L / (sixteenBits ? RATES_AT_16_BITS : RATES_AT_12_BITS)[config >> 5 & 7];
        registers[CONFIG] &= ~OS;
    }

    private void settle() {
        if ((registers[CONFIG] & OS) == 0 && clock.nanos() >= endNanos) {
            registers[CONVERSION] = pendingCode;
            registers[CONFIG] |= OS;
        }
    }

    @Override
    public boolean read(byte[] bytes, int length) {
        settle();
        for (int i = 0; answering && i < length; i++) {
            bytes[i] = (byte) (i % 2 == 0 ? registers[pointer] >> 8 : registers[pointer]);
        }
        return answering;
    }

    @Override
    public void close() {}
}
