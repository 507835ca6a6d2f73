package limbic.hal.sim;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.MonotonicClock;
import limbic.hal.protocol.Obis;

/** A German meter that sends its power without a sign, and flags export in the status of its total. */
public final class SimulatedSmlMeter extends PeriodicSender {
    private static final long PERIOD_NANOS = 1_000_000_000L;
    private static final long ESCAPE = 0x1B1B1B1BL;
    private static final long POWER = 0x01_00_10_07_00L;
    private static final int STATUS = 0x1C_0104;
    private static final int EXPORTS = 1 << 11;

    private final long[] codes;
    private final TextBuffer data = new TextBuffer(4096);

    /** It sends those codes too, in P1's units. */
    public SimulatedSmlMeter(MonotonicClock clock, List<String> obisCodes, IntToDoubleFunction values) {
        super(clock, PERIOD_NANOS, values);
        codes = obisCodes.stream().mapToLong(Obis::parse).toArray();
    }

    private double valueOf(long code) {
        for (int c = 0; c < codes.length; c++) {
            if (codes[c] == code && !Double.isNaN(values.applyAsDouble(c))) {
                return values.applyAsDouble(c);
            }
        }
        return 0;
    }

    private static boolean isOfItsOwn(long code) {
        return code != Obis.IMPORT && code != Obis.EXPORT && code != Obis.IMPORT_TOTAL && code != POWER;
    }

    @Override
    void compose(TextBuffer message) {
        double power = valueOf(POWER) + valueOf(Obis.IMPORT) - valueOf(Obis.EXPORT);
        int readings = 2;
        for (int c = 0; c < codes.length; c++) {
            readings += isOfItsOwn(codes[c]) && !Double.isNaN(values.applyAsDouble(c)) ? 1 : 0;
        }
        // A message of six, its body with the tag 0701, and the head of its list of readings.
        data.clear()
                .number(0x76_02_01_62_00_62_00L, 7)
                .number(0x72_63_07_01_77L, 5)
                .number(0x01_02_01_01_01L, 5);
        data.character(0xF0 | readings >> 4).character(readings & 0xF);
        reading(Obis.IMPORT_TOTAL, STATUS | (power < 0 ? EXPORTS : 0), valueOf(Obis.IMPORT_TOTAL));
        reading(POWER, 0, Math.abs(power));
        for (int c = 0; c < codes.length; c++) {
            if (isOfItsOwn(codes[c]) && !Double.isNaN(values.applyAsDouble(c))) {
                reading(codes[c], 0, values.applyAsDouble(c));
            }
        }
        frame(data.number(0x01_01_63_00_00_00L, 6), message);
    }

    private void reading(long code, int status, double value) {
        int unit = SimulatedHanMeter.unitOf(code);
        data.number(0x77_07, 2)
                .number(code << Byte.SIZE | 0xFF, 6)
                .number(0x64L << 24 | status, 4)
                .character(1);
        data.character(0x62).character(unit).number(0x52_FF_59, 3);
        data.number(Math.round(value * (SimulatedHanMeter.isKilo(unit) ? 10_000 : 10)), Long.BYTES)
                .character(1);
    }

    private static void frame(TextBuffer body, TextBuffer message) {
        int start = message.length();
        message.number(ESCAPE, Integer.BYTES).number(0x01010101, Integer.BYTES);
        int escapes = 0;
        for (int at = 0; at < body.length(); at++) {
            message.character(body.array()[at]);
            escapes = body.array()[at] == (byte) ESCAPE ? escapes % Integer.BYTES + 1 : 0;
            message.number(ESCAPE, escapes == Integer.BYTES ? Integer.BYTES : 0);
        }
        int padding = -(message.length() - start) & 3;
        message.number(0, padding)
                .number(ESCAPE, Integer.BYTES)
                .character(0x1A)
                .character(padding)
                .x25(start);
    }
}
