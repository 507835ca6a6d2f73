package limbic.hal.protocol;

/** How a number lies in one, two or four 16-bit words. */
public enum NumberFormat {
    INT16(1),
    UINT16(1),
    INT32(2),
    UINT32(2),
    FLOAT32(2),
    INT64(4),
    UINT64(4),
    FLOAT64(4);

    private final int words;

    NumberFormat(int words) {
        this.words = words;
    }

    public int words() {
        return words;
    }

    /** Bits beyond its words are ignored. */
    public double decode(long bits) {
        if (isFloat()) {
            return this == FLOAT32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
        }
        if (this == UINT64 && bits < 0) {
            return 2.0 * (double) (bits >>> 1);
        }
        return (double) (isSigned() ? bits << spareBits() >> spareBits() : bits << spareBits() >>> spareBits());
    }

    /** Whether these bits are the usual code for "no value": the least signed number, all ones, or no number. */
    public boolean isNoValue(long bits) {
        if (isFloat()) {
            return !Double.isFinite(decode(bits));
        }
        return bits << spareBits() == (isSigned() ? Long.MIN_VALUE : -1L << spareBits());
    }

    /** The bits that a device would send for a value. */
    public long encode(double value) {
        if (isFloat()) {
            return this == FLOAT32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
        }
        return Math.round(value);
    }

    private boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    private boolean isSigned() {
        return this == INT16 || this == INT32 || this == INT64;
    }

    private int spareBits() {
        return Long.SIZE - Short.SIZE * words;
    }
}
