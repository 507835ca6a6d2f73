package limbic.firmware.meter;

import limbic.firmware.text.Durations;

/** A reading of a total that is not believed yet, and how long it has waited. */
final class Doubt {
    /** A glitch is taken to last fewer readings than this, or less than a minute. */
    private static final int PATIENCE = 5;

    private static final long PATIENCE_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;

    double total;
    long sinceNanos;

    /** The readings for which it has lasted. */
    private int waits;

    void begin(long nowNanos, double newTotal) {
        total = newTotal;
        sinceNanos = nowNanos;
        waits = 0;
    }

    void await() {
        waits = Math.min(waits + 1, PATIENCE);
    }

    boolean hasWaited() {
        return waits > 0;
    }

    boolean isBrief(long nowNanos) {
        return waits < PATIENCE || isWithinAMinute(nowNanos);
    }

    boolean isWithinAMinute(long nowNanos) {
        return nowNanos - sinceNanos < PATIENCE_NANOS;
    }
}
