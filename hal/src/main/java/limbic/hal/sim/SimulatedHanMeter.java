package limbic.hal.sim;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import limbic.hal.MonotonicClock;
import limbic.hal.protocol.Obis;

/** An Aidon. It sends its import every 2.5 s, its other powers every 10 s, and its totals only once an hour. */
public final class SimulatedHanMeter extends PeriodicSender {
    private static final long PERIOD_NANOS = 2_500_000_000L;
    private static final int FRAMES_A_LIST = 4;
    private static final int FRAMES_AN_HOUR = 1440;
    private static final int FLAG = 0x7E;
    private static final int VOLT = 35;
    private static final int AMPERE = 33;
    private static final int WATT_HOUR = 30;
    private static final int WATT = 27;

    private final long[] codes;
    private final TextBuffer list = new TextBuffer(2000);
    private long frames;

    public SimulatedHanMeter(MonotonicClock clock, List<String> obisCodes, IntToDoubleFunction values) {
        super(clock, PERIOD_NANOS, values);
        codes = obisCodes.stream().mapToLong(Obis::parse).toArray();
    }

    /** By its number in DLMS. */
    static int unitOf(long code) {
        int quantity = Obis.group(code, 2) % 20;
        return quantity == 12 ? VOLT : quantity == 11 ? AMPERE : Obis.group(code, 3) == 8 ? WATT_HOUR : WATT;
    }

    static boolean isKilo(int unit) {
        return unit == WATT || unit == WATT_HOUR;
    }

    @Override
    void compose(TextBuffer message) {
        list.clear();
        int count = 0;
        for (int c = 0; c < codes.length; c++) {
            int unit = unitOf(codes[c]);
            int every = codes[c] == Obis.IMPORT ? 1 : unit == WATT_HOUR ? FRAMES_AN_HOUR : FRAMES_A_LIST;
            double value = values.applyAsDouble(c);
            if (frames % every == 0 && value >= 0) {
                int scaler = unit == WATT_HOUR ? 1 : unit == WATT ? 0 : -1;
                list.number(0x02_03_09_06, 4)
                        .number(codes[c] << Byte.SIZE | 0xFF, 6)
                        .character(6);
                list.number(Math.round(value * Math.pow(10, (isKilo(unit) ? 3 : 0) - scaler)), Integer.BYTES);
                list.number(0x02_02_0F, 3).character(scaler).character(0x16).character(unit);
                count++;
            }
        }
        frames++;
        if (count > 0) {
            int start = message.character(FLAG).length();
            // The head has 8 bytes, the notification 11 before its readings, and the CRC 2.
            message.number(0xA000 + 21 + list.length(), 2)
                    .number(0x41_08_83_13, 4)
                    .x25(start);
            message.number(0xE6_E7_00_0FL, 4).number(0x40_00_00_00_00_01L, 6).character(count);
            for (int at = 0; at < list.length(); at++) {
                message.character(list.array()[at]);
            }
            message.x25(start).character(FLAG);
        }
    }
}
