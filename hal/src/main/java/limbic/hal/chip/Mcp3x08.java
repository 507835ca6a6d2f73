package limbic.hal.chip;

import java.util.List;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.SpiDevice;
import limbic.hal.device.Device;

/** Microchip's MCP3008 (10 bits) and MCP3208 (12 bits) on SPI. A conversion happens within its one transfer. */
public final class Mcp3x08 implements Converter {
    /** What both chips manage at 2.7 V. */
    private static final int CLOCK_HERTZ = 1_000_000;

    /** Paces a burst, so that it leaves time for other work. */
    private static final long PAUSE_NANOS = 200_000;

    private static final int START_AND_SINGLE_ENDED = 0b11000;
    private static final int INPUTS = 8;
    private static final int NO_ANSWER = -1;
    private static final int ALL_ZEROS = -2;

    private final SpiDevice spi;
    private final int bits;
    private final AnalogInput[] inputs;
    private final byte[] sent = new byte[3];
    private final byte[] received = new byte[3];
    private int livelyInput;

    private Mcp3x08(SpiDevice spi, int bits, List<AnalogInput> inputs) {
        this.spi = spi;
        this.bits = bits;
        this.inputs = inputs.toArray(AnalogInput[]::new);
    }

    /** An input's full scale is the chip's reference voltage. */
    public static Device open(Board board, int bus, int chipSelect, int bits, List<AnalogInput> inputs)
            throws HardwareException {
        Mcp3x08 chip = new Mcp3x08(board.openSpi(bus, chipSelect, CLOCK_HERTZ), bits, inputs);
        if (chip.convert(0) == NO_ANSWER) {
            chip.close();
            throw new HardwareException("no chip answers at chip select " + chipSelect + " on SPI bus " + bus
                    + ": check its power and wiring");
        }
        return new Sweeper(chip, board.monotonicClock(), inputs);
    }

    @Override
    public boolean start(int channel) {
        return true;
    }

    @Override
    public long conversionNanos() {
        return PAUSE_NANOS;
    }

    @Override
    public double finish(int channel) {
        int code = convert(inputs[channel].plus());
        code = code == ALL_ZEROS && showsLife() ? 0 : code;
        return code < 0 ? Double.NaN : code * inputs[channel].fullScaleVolts() / (1 << bits);
    }

    /** A missing chip on a line that is pulled down reads as 0 V, but on every input. Unused ones float above that. */
    private boolean showsLife() {
        for (int tried = 0; tried < INPUTS; tried++) {
            if (convert(livelyInput) >= 0) {
                return true;
            }
            livelyInput = (livelyInput + 1) % INPUTS;
        }
        return false;
    }

    /** The command is followed by a clock to sample, a null bit and the result, which thus ends the third byte. */
    private int convert(int input) {
        int frame = (START_AND_SINGLE_ENDED | input) << (bits + 2);
        sent[0] = (byte) (frame >> 16);
        sent[1] = (byte) (frame >> 8);
        if (!spi.transfer(sent, received, 3)) {
            return NO_ANSWER;
        }
        int answer = (received[1] & 0xFF) << 8 | (received[2] & 0xFF);
        if (answer == 0 && received[0] == 0) {
            return ALL_ZEROS;
        }
        // Until the null bit, the line is at the level that it is pulled to.
        return (answer >> bits & 1) != 0 ? NO_ANSWER : answer & ((1 << bits) - 1);
    }

    @Override
    public void close() {
        spi.close();
    }
}
