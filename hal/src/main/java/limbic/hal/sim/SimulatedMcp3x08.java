package limbic.hal.sim;

import java.util.function.IntToDoubleFunction;
import limbic.hal.SpiDevice;

/** An MCP3008 or MCP3208, clock by clock. Until the null bit its output floats, and a Pi pulls that line down. */
public final class SimulatedMcp3x08 implements SpiDevice {
    private static final int COMMAND_CLOCKS = 4;
    private static final int NULL_CLOCK = 6;

    private final int bits;
    private final double referenceVolts;
    private final IntToDoubleFunction volts;
    private boolean answering = true;
    private boolean pulledUp;

    public SimulatedMcp3x08(int bits, double referenceVolts, IntToDoubleFunction volts) {
        this.bits = bits;
        this.referenceVolts = referenceVolts;
        this.volts = volts;
    }

    /** While false, its output floats all the time. */
    public void answering(boolean isAnswering) {
        answering = isAnswering;
    }

    public void pulledUp(boolean hasResistor) {
        pulledUp = hasResistor;
    }

    @Override
    public boolean transfer(byte[] sent, byte[] received, int length) {
        int clocks = -1;
        int command = 0;
        long code = 0;
        for (int at = 0; at < 8 * length; at++) {
            int in = sent[at / 8] >> (7 - at % 8) & 1;
            clocks += clocks >= 0 || in == 1 ? 1 : 0;
            command = clocks >= 1 && clocks <= COMMAND_CLOCKS ? command << 1 | in : command;
            if (clocks == NULL_CLOCK) {
                code = Math.max(
                        0,
                        Math.min(
                                (1 << bits) - 1,
                                Math.round(volts.applyAsDouble(command & 7) / referenceVolts * (1 << bits))));
            }
            long out = clocks < NULL_CLOCK || !answering
                    ? (pulledUp ? 1 : 0)
                    : code >> Math.max(0, NULL_CLOCK + bits - clocks) & 1;
            received[at / 8] = (byte) (received[at / 8] << 1 | (int) out);
        }
        return true;
    }

    @Override
    public void close() {}
}
