package limbic.hal.sim;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.ModbusClient;
import limbic.hal.protocol.ModbusRegisters;

/** Modbus units that have only the given registers, and refuse any other. */
public final class SimulatedModbus implements ModbusClient {
    private final ModbusRegisters.Register[] registers;
    private final IntToDoubleFunction values;
    private boolean answering = true;

    public SimulatedModbus(List<ModbusRegisters.Register> registers, IntToDoubleFunction values) {
        this.registers = registers.toArray(ModbusRegisters.Register[]::new);
        this.values = values;
    }

    public void answering(boolean isAnswering) {
        answering = isAnswering;
    }

    @Override
    public boolean read(int unit, boolean input, int address, int[] words) {
        for (int r = 0; r < registers.length && answering; r++) {
            ModbusRegisters.Register register = registers[r];
            if (register.unit() == unit && register.input() == input && register.address() == address) {
                int bits = register.format().encode(values.applyAsDouble(r));
                words[register.highWordFirst() ? 0 : words.length - 1] = bits >>> 16;
                words[register.highWordFirst() ? words.length - 1 : 0] = bits & 0xFFFF;
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {}
}
