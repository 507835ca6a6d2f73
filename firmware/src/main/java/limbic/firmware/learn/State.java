package limbic.firmware.learn;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * Carries numbers to or from a buffer, without allocating. It belongs to one thread. An object lists its fields once,
 * and that one method saves them, restores them and measures them:
 *
 * <pre>{@code
 * state.exchange(weights);
 * count = state.exchange(count);
 * }</pre>
 */
public final class State {
    private static final int LEAST_FOR_A_VIEW = 8;

    private final ByteBuffer buffer;
    private final boolean saving;
    private final boolean restoring;

    /** The buffer from each offset at which a number may begin, since making a view later would allocate. */
    private final FloatBuffer[] floatViews;

    private final DoubleBuffer[] doubleViews;
    private long bytes;

    private State(ByteBuffer buffer, boolean saving, boolean restoring) {
        this.buffer = buffer;
        this.saving = saving;
        this.restoring = restoring;
        floatViews = new FloatBuffer[saving ? Float.BYTES : 0];
        doubleViews = new DoubleBuffer[saving ? Double.BYTES : 0];
        Arrays.setAll(floatViews, offset -> from(offset).asFloatBuffer());
        Arrays.setAll(doubleViews, offset -> from(offset).asDoubleBuffer());
    }

    /**
     * For saving.
     *
     * @param buffer written at its position; it needs room for all that is exchanged
     * @return the state
     */
    public static State savingTo(ByteBuffer buffer) {
        return new State(buffer, true, false);
    }

    /**
     * For restoring an object that was made with the same arguments as the one that was saved.
     *
     * @param buffer read at its position
     * @return the state
     */
    public static State restoringFrom(ByteBuffer buffer) {
        return new State(buffer, false, true);
    }

    /** {@return a state that only counts its bytes} */
    public static State measuring() {
        return new State(ByteBuffer.allocate(0), false, false);
    }

    /** {@return whether values are being restored, so that what follows from them must be worked out again} */
    public boolean restores() {
        return restoring;
    }

    /** {@return how many bytes have been exchanged} */
    public long bytes() {
        return bytes;
    }

    /**
     * Exchanges four bytes.
     *
     * @param value what to save
     * @return the restored value, or else the one given
     */
    public int exchange(int value) {
        bytes += Integer.BYTES;
        if (saving) {
            buffer.putInt(value);
        }
        return restoring ? buffer.getInt() : value;
    }

    /**
     * Exchanges eight bytes.
     *
     * @param value what to save
     * @return the restored value, or else the one given
     */
    public long exchange(long value) {
        bytes += Long.BYTES;
        if (saving) {
            buffer.putLong(value);
        }
        return restoring ? buffer.getLong() : value;
    }

    /**
     * Exchanges four bytes.
     *
     * @param value what to save
     * @return the restored value, or else the one given
     */
    public boolean exchange(boolean value) {
        return exchange(value ? 1 : 0) != 0;
    }

    /**
     * Exchanges four bytes.
     *
     * @param value what to save
     * @return the restored value, or else the one given
     */
    public float exchange(float value) {
        return Float.intBitsToFloat(exchange(Float.floatToIntBits(value)));
    }

    /**
     * Exchanges eight bytes.
     *
     * @param value what to save
     * @return the restored value, or else the one given
     */
    public double exchange(double value) {
        return Double.longBitsToDouble(exchange(Double.doubleToLongBits(value)));
    }

    /**
     * Exchanges four bytes for each element, in place.
     *
     * @param values what to save, or where to restore to
     */
    public void exchange(float[] values) {
        int at = claim(values.length, Float.BYTES);
        if (at >= 0) {
            floatViews[at % Float.BYTES].put(at / Float.BYTES, values);
            return;
        }
        for (int i = skip(values.length, Float.BYTES); i < values.length; i++) {
            values[i] = exchange(values[i]);
        }
    }

    /**
     * Exchanges eight bytes for each element, in place.
     *
     * @param values what to save, or where to restore to
     */
    public void exchange(double[] values) {
        int at = claim(values.length, Double.BYTES);
        if (at >= 0) {
            doubleViews[at % Double.BYTES].put(at / Double.BYTES, values);
            return;
        }
        for (int i = skip(values.length, Double.BYTES); i < values.length; i++) {
            values[i] = exchange(values[i]);
        }
    }

    /**
     * Exchanges eight bytes for each element, in place.
     *
     * @param values what to save, or where to restore to
     */
    public void exchange(long[] values) {
        for (int i = skip(values.length, Long.BYTES); i < values.length; i++) {
            values[i] = exchange(values[i]);
        }
    }

    /** Moves past an array that is to be saved in one piece, and returns where it goes. Otherwise it returns -1. */
    private int claim(int length, int bytesEach) {
        if (!saving || length < LEAST_FOR_A_VIEW || buffer.remaining() / bytesEach < length) {
            return -1;
        }
        int at = buffer.position();
        buffer.position(at + length * bytesEach);
        bytes += (long) length * bytesEach;
        return at;
    }

    private ByteBuffer from(int offset) {
        return buffer.duplicate()
                .clear()
                .position(Math.min(offset, buffer.capacity()))
                .order(buffer.order());
    }

    /** Measuring need not visit an array's elements. Returns how many it has passed over. */
    private int skip(int length, int bytesEach) {
        if (saving || restoring) {
            return 0;
        }
        bytes += (long) length * bytesEach;
        return length;
    }
}
