package limbic.firmware.state;

import limbic.firmware.text.Durations;

/** How often one part may ask for a save at once: 30 times in a burst, and then once a minute. */
public final class SaveBudget {
    private static final long EACH_NANOS = Durations.MINUTE * Durations.NANOS_PER_MILLI;
    private static final int BURST = 30;

    /** When the last save that was granted will have been earned. */
    private long earnedNanos = Long.MIN_VALUE;

    public boolean spend(long nowNanos) {
        boolean granted = earnedNanos <= nowNanos - EACH_NANOS;
        earnedNanos = granted ? Math.max(earnedNanos, nowNanos - BURST * EACH_NANOS) + EACH_NANOS : earnedNanos;
        return granted;
    }

    public void refill() {
        earnedNanos = Long.MIN_VALUE;
    }
}
