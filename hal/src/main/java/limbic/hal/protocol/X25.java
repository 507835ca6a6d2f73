package limbic.hal.protocol;

/** CRC-16/X-25: the reflected polynomial 0x8408, from 0xFFFF, inverted, and sent with its low byte first. */
public final class X25 {
    private X25() {}

    public static int of(byte[] bytes, int from, int to) {
        int crc = 0xFFFF;
        for (int at = from; at < to; at++) {
            crc ^= bytes[at] & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : 0x8408);
            }
        }
        return crc ^ 0xFFFF;
    }

    /** Whether the last two of these bytes are that of the others. */
    static boolean ends(byte[] bytes, int from, int to) {
        return to - from > 2
                && of(bytes, from, to - 2) == ((bytes[to - 2] & 0xFF) | (bytes[to - 1] & 0xFF) << Byte.SIZE);
    }
}
