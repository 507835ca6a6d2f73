package limbic.firmware.device;

import java.util.List;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.ModbusTable;
import limbic.hal.modbus.ModbusChannel;
import limbic.hal.modbus.NoValue;
import limbic.hal.modbus.Register;
import limbic.hal.modbus.RegisterMap;
import limbic.hal.protocol.NumberFormat;

/** The keys of a sensor on a Modbus device. Those that the device has too are its sensors' defaults. */
final class ModbusKeys {
    private static final List<String> ORDERS = List.of("high-first", "low-first");
    private static final List<RegisterMap> METERS = List.of(RegisterMap.values());
    private static final int ADDRESSES = 65_536;

    private final Section device;
    final int unit;
    private final String order;
    private final RegisterMap meter;

    ModbusKeys(Section device) {
        this.device = device;
        unit = device.whole("unit_id", 0, 255, 1);
        order = device.choice("word_order", ORDERS, ORDERS.get(0));
        meter = device.constant("meter", METERS, METERS.get(0));
    }

    ModbusChannel channel(Section sensor) {
        int ownUnit = sensor.whole("unit_id", 0, 255, unit);
        NoValue noValue = sensor.constant("no_value", List.of(NoValue.values()), NoValue.MISSING);
        boolean named = sensor.has("field") || sensor.has("meter") || (device.has("meter") && !sensor.has("address"));
        if (!named) {
            ModbusTable table = sensor.constant("registers", List.of(ModbusTable.values()), ModbusTable.HOLDING);
            Register register = table.holdsBits()
                    ? new Register(
                            sensor.whole("address", 0, ADDRESSES - 1),
                            NumberFormat.UINT16,
                            true,
                            Register.UNSCALED,
                            false,
                            0)
                    : register(sensor);
            return ModbusChannel.of(ownUnit, table, register, noValue);
        }
        for (String key : List.of("address", "registers", "format", "word_order", "scale_factor", "bit")) {
            if (sensor.has(key)) {
                sensor.problem(key, "a meter's field has its own " + key + ": give either field or address");
            }
        }
        RegisterMap map = sensor.constant("meter", METERS, meter);
        return ModbusChannel.of(ownUnit, map, field(sensor, map), noValue);
    }

    private String field(Section sensor, RegisterMap map) {
        List<String> names = map.fields().stream().map(RegisterMap.Field::name).toList();
        Section namer = sensor.has("meter") ? sensor : device;
        if (!namer.has("meter")) {
            sensor.require(
                    "meter",
                    "one of " + Words.list(METERS.stream().map(Words::of).toList()));
        }
        String field = namer.isSound("meter") ? sensor.choice("field", names) : "";
        return field.isEmpty() ? names.get(0) : field;
    }

    private Register register(Section sensor) {
        NumberFormat format = sensor.constant("format", List.of(NumberFormat.values()), NumberFormat.INT16);
        Register register = new Register(
                sensor.whole("address", 0, ADDRESSES - 1),
                format,
                sensor.choice("word_order", ORDERS, order).equals(ORDERS.get(0)),
                sensor.whole("scale_factor", 0, ADDRESSES - 1, Register.UNSCALED),
                false,
                sensor.whole("bit", 0, Short.SIZE * format.words() - 1, Register.WHOLE));
        int scaleWord = register.scaleAddress() - register.address();
        if (register.end() > ADDRESSES) {
            sensor.problem("address", "the number would end past the last register, 65535");
        } else if (register.end() - register.first() > Register.LONGEST_REQUEST
                || (scaleWord >= 0 && scaleWord < register.format().words())) {
            sensor.problem(
                    "scale_factor",
                    "scale_factor is the address of another register, which one request of " + Register.LONGEST_REQUEST
                            + " must reach together with the number");
        }
        return register;
    }
}
