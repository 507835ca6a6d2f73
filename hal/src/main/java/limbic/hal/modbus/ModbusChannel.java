package limbic.hal.modbus;

import java.util.Optional;
import limbic.hal.ModbusTable;

/** One number to read: a field of a known meter or, without a map, a register by its address. */
public record ModbusChannel(
        int unit, ModbusTable table, Register register, NoValue noValue, Optional<RegisterMap> map, String field) {

    public static ModbusChannel of(int unit, ModbusTable table, Register register, NoValue noValue) {
        return new ModbusChannel(unit, table, register, noValue, Optional.empty(), "");
    }

    public static ModbusChannel of(int unit, RegisterMap map, String field, NoValue noValue) {
        return new ModbusChannel(
                unit,
                map.isSunSpec() ? ModbusTable.HOLDING : ModbusTable.INPUT,
                map.field(field).register(),
                noValue,
                Optional.of(map),
                field);
    }
}
