package limbic.hal.modbus;

import limbic.hal.protocol.NumberFormat;

/**
 * Where a number lies among a unit's registers. Addresses count from 0, as on the wire.
 *
 * @param scaleAddress of the power of ten that multiplies it, or {@link #UNSCALED}
 * @param wattHours whether it is a SunSpec total, which is given in kWh, and where 0 means no value
 * @param bit the one that is read, from the least significant, or {@link #WHOLE}
 */
public record Register(
        int address, NumberFormat format, boolean highWordFirst, int scaleAddress, boolean wattHours, int bit) {
    public static final int UNSCALED = -1;
    public static final int WHOLE = -1;

    /** The most registers that one request may ask for. */
    public static final int LONGEST_REQUEST = 125;

    /** SunSpec's limit. Its "no value" lies beyond. */
    private static final int LARGEST_EXPONENT = 10;

    private static final int KILO_EXPONENT = 3;

    public Register(int address, NumberFormat format, boolean highWordFirst, int scaleAddress, boolean wattHours) {
        this(address, format, highWordFirst, scaleAddress, wattHours, WHOLE);
    }

    public int first() {
        return scaleAddress == UNSCALED ? address : Math.min(address, scaleAddress);
    }

    /** The address after its last. */
    public int end() {
        return Math.max(address + format.words(), scaleAddress + 1);
    }

    /** The address of a word, counted from the least significant. */
    public int addressOf(int word) {
        return address + (highWordFirst ? format.words() - 1 - word : word);
    }

    /** {@code words} begin at the address {@code first}. */
    double decode(int[] words, int first, NoValue noValue) {
        long bits = 0;
        for (int word = 0; word < format.words(); word++) {
            bits |= (long) words[addressOf(word) - first] << (Short.SIZE * word);
        }
        if (bit != WHOLE) {
            return (double) (bits >> bit & 1);
        }
        int exponent = scaleAddress == UNSCALED ? 0 : (short) words[scaleAddress - first];
        boolean coded = noValue != NoValue.NUMBER && (format.isNoValue(bits) || (wattHours && bits == 0));
        if (coded || Math.abs(exponent) > LARGEST_EXPONENT) {
            return noValue == NoValue.ZERO ? 0 : Double.NaN;
        }
        exponent -= wattHours ? KILO_EXPONENT : 0;
        // Dividing gives the nearest double to 230.1, where multiplying by 0.1 does not.
        double power = Math.pow(10, Math.abs(exponent));
        return exponent < 0 ? format.decode(bits) / power : format.decode(bits) * power;
    }
}
