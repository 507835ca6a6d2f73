package limbic.hal.protocol;

import java.util.List;
import limbic.hal.ModbusClient;
import limbic.hal.device.Poller;

/** Numbers in the registers of the units on one Modbus line or connection. */
public final class ModbusRegisters implements Poller.Source {
    /** One number. {@code address} counts from 0, as on the wire. */
    public record Register(int unit, boolean input, int address, NumberFormat format, boolean highWordFirst) {}

    private final ModbusClient client;
    private final Register[] registers;
    private final int[][] buffers = {new int[1], new int[2]};

    public ModbusRegisters(ModbusClient client, List<Register> registers) {
        this.client = client;
        this.registers = registers.toArray(Register[]::new);
    }

    @Override
    public double fetch(int channel) {
        Register register = registers[channel];
        int[] words = buffers[register.format().words() - 1];
        if (!client.read(register.unit(), register.input(), register.address(), words)) {
            return Double.NaN;
        }
        int last = words[words.length - 1];
        return register.highWordFirst()
                ? register.format().decode(words[0], last)
                : register.format().decode(last, words[0]);
    }

    @Override
    public void close() {
        client.close();
    }
}
