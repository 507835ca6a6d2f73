package limbic.hal.modbus;

import static limbic.hal.protocol.NumberFormat.FLOAT32;
import static limbic.hal.protocol.NumberFormat.INT16;
import static limbic.hal.protocol.NumberFormat.UINT16;
import static limbic.hal.protocol.NumberFormat.UINT32;

import java.util.List;
import limbic.hal.protocol.NumberFormat;

/** The meters that are known by name. docs/modbus.md gives the sources of each map. */
public enum RegisterMap {
    SDM120,
    SDM230,
    SDM630,
    SDM72,
    SUNSPEC_INVERTER,
    SUNSPEC_METER;

    /**
     * For SunSpec, addresses count from the model's id.
     *
     * @param floating where SunSpec's models of floats have it
     */
    public record Field(String name, String unit, Register register, Register floating) {}

    /** Eastron's meters are reported to need this long between requests, and some to restart without it. */
    public static final long EASTRON_PAUSE_MILLIS = 100;

    /** An SDM72 gives at most 60 registers in one answer, and some others refuse more than this. */
    public static final int EASTRON_LONGEST_REQUEST = 50;

    /** A SunSpec model of floats has an id this much above its model of integers. */
    private static final int FLOAT_MODELS = 10;

    /** The id and the length, which come before the offsets that the standard gives. */
    private static final int HEADER = 2;

    private static final List<Field> ONE_PHASE = List.of(
            eastron("power", "W", 0x0C),
            eastron("import_total", "kWh", 0x48),
            eastron("export_total", "kWh", 0x4A),
            eastron("voltage", "V", 0x00),
            eastron("current", "A", 0x06),
            eastron("apparent_power", "VA", 0x12),
            eastron("reactive_power", "var", 0x18),
            eastron("power_factor", "", 0x1E),
            eastron("frequency", "Hz", 0x46));

    private static final List<Field> THREE_PHASES = List.of(
            eastron("power", "W", 0x34),
            eastron("import_total", "kWh", 0x48),
            eastron("export_total", "kWh", 0x4A),
            eastron("voltage_1", "V", 0x00),
            eastron("voltage_2", "V", 0x02),
            eastron("voltage_3", "V", 0x04),
            eastron("current_1", "A", 0x06),
            eastron("current_2", "A", 0x08),
            eastron("current_3", "A", 0x0A),
            eastron("power_1", "W", 0x0C),
            eastron("power_2", "W", 0x0E),
            eastron("power_3", "W", 0x10),
            eastron("apparent_power", "VA", 0x38),
            eastron("reactive_power", "var", 0x3C),
            eastron("power_factor", "", 0x3E),
            eastron("frequency", "Hz", 0x46));

    private static final List<Field> INVERTER = List.of(
            sunSpec("power", "W", INT16, 12, 13, 20),
            sunSpec("energy_total", "kWh", UINT32, 22, 24, 30),
            sunSpec("voltage_1", "V", UINT16, 8, 11, 14),
            sunSpec("voltage_2", "V", UINT16, 9, 11, 16),
            sunSpec("voltage_3", "V", UINT16, 10, 11, 18),
            sunSpec("apparent_power", "VA", INT16, 16, 17, 24),
            sunSpec("reactive_power", "var", INT16, 18, 19, 26),
            sunSpec("dc_power", "W", INT16, 29, 30, 36),
            sunSpec("frequency", "Hz", UINT16, 14, 15, 22));

    private static final List<Field> METER = List.of(
            sunSpec("power", "W", INT16, 16, 20, 26),
            sunSpec("import_total", "kWh", UINT32, 44, 52, 66),
            sunSpec("export_total", "kWh", UINT32, 36, 52, 58),
            sunSpec("voltage_1", "V", INT16, 6, 13, 10),
            sunSpec("voltage_2", "V", INT16, 7, 13, 12),
            sunSpec("voltage_3", "V", INT16, 8, 13, 14),
            sunSpec("current_1", "A", INT16, 1, 4, 2),
            sunSpec("current_2", "A", INT16, 2, 4, 4),
            sunSpec("current_3", "A", INT16, 3, 4, 6),
            sunSpec("power_1", "W", INT16, 17, 20, 28),
            sunSpec("power_2", "W", INT16, 18, 20, 30),
            sunSpec("power_3", "W", INT16, 19, 20, 32),
            sunSpec("apparent_power", "VA", INT16, 21, 25, 34),
            sunSpec("reactive_power", "var", INT16, 26, 30, 42),
            sunSpec("frequency", "Hz", INT16, 14, 15, 24));

    private static Field eastron(String name, String unit, int address) {
        Register register = new Register(address, FLOAT32, true, Register.UNSCALED, false);
        return new Field(name, unit, register, register);
    }

    private static Field sunSpec(
            String name, String unit, NumberFormat format, int offset, int scaleOffset, int floatOffset) {
        boolean total = format == UINT32;
        return new Field(
                name,
                unit,
                new Register(HEADER + offset, format, true, HEADER + scaleOffset, total),
                new Register(HEADER + floatOffset, FLOAT32, true, Register.UNSCALED, total));
    }

    public List<Field> fields() {
        return switch (this) {
            case SDM120, SDM230 -> ONE_PHASE;
            case SDM630, SDM72 -> THREE_PHASES;
            case SUNSPEC_INVERTER -> INVERTER;
            case SUNSPEC_METER -> METER;
        };
    }

    public Field field(String name) {
        return fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public boolean isSunSpec() {
        return this == SUNSPEC_INVERTER || this == SUNSPEC_METER;
    }

    /** There is a model for each way of wiring the phases, and all have the same layout. */
    boolean hasIntegerModel(int id) {
        return this == SUNSPEC_INVERTER ? id >= 101 && id <= 103 : id >= 201 && id <= 204;
    }

    boolean hasFloatModel(int id) {
        return hasIntegerModel(id - FLOAT_MODELS);
    }
}
