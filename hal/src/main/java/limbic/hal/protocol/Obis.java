package limbic.hal.protocol;

import java.util.stream.Stream;

/** An OBIS code A-B:C.D.E as one number, a byte for each group. */
public final class Obis {
    public static final long IMPORT = 0x01_00_01_07_00L;
    public static final long EXPORT = 0x01_00_02_07_00L;
    public static final long IMPORT_TOTAL = 0x01_00_01_08_00L;
    public static final long EXPORT_TOTAL = 0x01_00_02_08_00L;

    /** On the wire a sixth group follows. */
    static final int BYTES = 6;

    private static final int GROUPS = 5;
    private static final long CHANNEL = 0x00_FF_00_00_00L;

    /** DLMS numbers the units W, VA, var, Wh, VAh and varh so. */
    private static final int FIRST_KILO_UNIT = 27;

    private static final int LAST_KILO_UNIT = 32;

    private Obis() {}

    public static long parse(String code) {
        return Stream.of(code.split("[-:.]", -1))
                .mapToLong(Long::parseLong)
                .reduce(0, (before, group) -> before << Byte.SIZE | group);
    }

    /** The meter's own electricity is channel 0 in P1, whatever it calls it. */
    static long read(byte[] bytes, int from) {
        long code = 0;
        for (int group = 0; group < GROUPS; group++) {
            code = code << Byte.SIZE | (bytes[from + group] & 0xFF);
        }
        return group(code, 0) == 1 && group(code, 1) == 1 ? code & ~CHANNEL : code;
    }

    /** A is 0. */
    public static int group(long code, int group) {
        return (int) (code >> (Byte.SIZE * (GROUPS - 1 - group))) & 0xFF;
    }

    static String text(long code) {
        return group(code, 0) + "-" + group(code, 1) + ":" + group(code, 2) + "." + group(code, 3) + "."
                + group(code, 4);
    }

    /** As P1 has it: powers in kW, and totals in kWh. */
    static double scaled(double value, int exponent, int unit) {
        int power = unit >= FIRST_KILO_UNIT && unit <= LAST_KILO_UNIT ? exponent - 3 : exponent;
        // Dividing gives the nearest double to 230.1, where multiplying by 0.1 does not.
        return power < 0 ? value / Math.pow(10, -power) : value * Math.pow(10, power);
    }
}
