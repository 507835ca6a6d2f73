package limbic.hal.protocol;

/** How a number lies in one or two 16-bit words. */
public enum NumberFormat {
    INT16,
    UINT16,
    INT32,
    UINT32,
    FLOAT32;

    public int words() {
        return this == INT16 || this == UINT16 ? 1 : 2;
    }

    /** A format of one word ignores {@code high}. */
    public double decode(int high, int low) {
        int bits = words() == 1 ? low & 0xFFFF : high << 16 | (low & 0xFFFF);
        if (this == FLOAT32) {
            return Float.intBitsToFloat(bits);
        }
        return this == INT16 ? (double) (short) bits : this == UINT32 ? (double) (bits & 0xFFFF_FFFFL) : (double) bits;
    }

    /** The bits that a device would send for a value. */
    public int encode(double value) {
        return this == FLOAT32 ? Float.floatToIntBits((float) value) : (int) Math.round(value);
    }
}
