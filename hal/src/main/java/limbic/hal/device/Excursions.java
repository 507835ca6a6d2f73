package limbic.hal.device;

/**
 * The readings of a channel that newer ones have replaced since the last sample, in order, with how long each is known
 * to have lasted. When it is full, the two neighbours that are most alike become one stretch with a low and a high. It
 * is reused, and belongs to one thread at a time.
 */
public final class Excursions {
    private static final int CAPACITY = 12;

    private final double[] lows = new double[CAPACITY];
    private final double[] highs = new double[CAPACITY];
    private final long[] nanos = new long[CAPACITY];
    private int size;

    /** NaN adds nothing. */
    public void add(double value, long lastedNanos) {
        add(value, value, lastedNanos);
    }

    public void add(double low, double high, long lastedNanos) {
        if (!Double.isNaN(low)) {
            lows[size] = low;
            highs[size] = high;
            nanos[size++] = lastedNanos;
        }
        if (size == CAPACITY) {
            mergeWithTheNext(mostLikeTheNext());
        }
    }

    private int mostLikeTheNext() {
        int best = 0;
        for (int i = 1; i + 1 < size; i++) {
            best = spreadWithTheNext(i) < spreadWithTheNext(best) ? i : best;
        }
        return best;
    }

    private double spreadWithTheNext(int i) {
        return Math.max(highs[i], highs[i + 1]) - Math.min(lows[i], lows[i + 1]);
    }

    private void mergeWithTheNext(int i) {
        lows[i + 1] = Math.min(lows[i], lows[i + 1]);
        highs[i + 1] = Math.max(highs[i], highs[i + 1]);
        nanos[i + 1] += nanos[i];
        size--;
        System.arraycopy(lows, i + 1, lows, i, size - i);
        System.arraycopy(highs, i + 1, highs, i, size - i);
        System.arraycopy(nanos, i + 1, nanos, i, size - i);
    }

    public void moveTo(Excursions other) {
        for (int i = 0; i < size; i++) {
            other.add(lows[i], highs[i], nanos[i]);
        }
        clear();
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    public double low(int stretch) {
        return lows[stretch];
    }

    public double high(int stretch) {
        return highs[stretch];
    }

    public long nanos(int stretch) {
        return nanos[stretch];
    }

    /** The least or the greatest of them all and one more value. */
    public double extreme(double other, boolean greatest) {
        double extreme = other;
        for (int stretch = 0; stretch < size(); stretch++) {
            extreme = greatest ? Math.max(extreme, high(stretch)) : Math.min(extreme, low(stretch));
        }
        return extreme;
    }
}
