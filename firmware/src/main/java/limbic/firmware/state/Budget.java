package limbic.firmware.state;

import limbic.firmware.text.Durations;

/** How often something may be done: so many times in a burst, and then once in each interval. */
public final class Budget {
    private static final int SAVES_IN_A_BURST = 30;

    private final int burst;
    private final long eachNanos;

    /** When the last time that was granted will have been earned. */
    private long earnedNanos = Long.MIN_VALUE;

    public Budget(int burst, long intervalMillis) {
        this.burst = burst;
        eachNanos = intervalMillis * Durations.NANOS_PER_MILLI;
    }

    /** For one part that asks for a save at once. */
    public static Budget ofSaves() {
        return new Budget(SAVES_IN_A_BURST, Durations.MINUTE);
    }

    public boolean spend(long nowNanos) {
        boolean granted = earnedNanos <= nowNanos - eachNanos;
        earnedNanos = granted ? Math.max(earnedNanos, nowNanos - burst * eachNanos) + eachNanos : earnedNanos;
        return granted;
    }

    public void refill() {
        earnedNanos = Long.MIN_VALUE;
    }
}
