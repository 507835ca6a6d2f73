package limbic.firmware.signal;

/** The one timestamp of a cycle. It is reused, so nobody keeps it. */
public final class Moment {
    private long nanos;
    private long epochMillis;
    private boolean jumped;
    private boolean dated = true;

    public Moment set(long monotonicNanos, long wallMillis) {
        return set(monotonicNanos, wallMillis, false, true);
    }

    public Moment set(long monotonicNanos, long wallMillis, boolean hasJumped, boolean isDated) {
        nanos = monotonicNanos;
        epochMillis = wallMillis;
        jumped = hasJumped;
        dated = isDated;
        return this;
    }

    /** Monotonic time, for every delay and time-out. */
    public long nanos() {
        return nanos;
    }

    /** Wall time, for calendars and timestamps only. */
    public long epochMillis() {
        return epochMillis;
    }

    /** Whether the wall clock was set since the last cycle. */
    public boolean jumped() {
        return jumped;
    }

    /** Whether the wall clock can be believed. */
    public boolean dated() {
        return dated;
    }
}
