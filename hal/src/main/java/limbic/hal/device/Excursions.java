package limbic.hal.device;

/**
 * The lowest and the highest of a channel's readings that a newer one has replaced since the last sample, and how long
 * each is known to have lasted. Both are NaN while there is none. It is reused, and belongs to one thread at a time.
 */
public final class Excursions {
    private double low = Double.NaN;
    private double high = Double.NaN;
    private long lowNanos;
    private long highNanos;

    /** NaN adds nothing. */
    public void add(double value, long lastedNanos) {
        if (Double.isNaN(low) || value < low || (value == low && lastedNanos > lowNanos)) {
            low = value;
            lowNanos = lastedNanos;
        }
        if (Double.isNaN(high) || value > high || (value == high && lastedNanos > highNanos)) {
            high = value;
            highNanos = lastedNanos;
        }
    }

    public void moveTo(Excursions other) {
        other.add(low, lowNanos);
        other.add(high, highNanos);
        clear();
    }

    public void clear() {
        low = Double.NaN;
        high = Double.NaN;
    }

    public boolean isEmpty() {
        return Double.isNaN(low);
    }

    public double low() {
        return low;
    }

    public long lowNanos() {
        return lowNanos;
    }

    public double high() {
        return high;
    }

    public long highNanos() {
        return highNanos;
    }
}
