package limbic.hal.modbus;

import java.util.Optional;

/** One number to read: a field of a known meter or, without a map, a register by its address. */
public record ModbusChannel(
        int unit, boolean input, Register register, NoValue noValue, Optional<RegisterMap> map, String field) {

    public static ModbusChannel of(int unit, boolean input, Register register, NoValue noValue) {
        return new ModbusChannel(unit, input, register, noValue, Optional.empty(), "");
    }

    public static ModbusChannel of(int unit, RegisterMap map, String field, NoValue noValue) {
        return new ModbusChannel(unit, !map.isSunSpec(), map.field(field).register(), noValue, Optional.of(map), field);
    }
}
