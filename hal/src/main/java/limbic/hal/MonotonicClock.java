package limbic.hal;

/** Elapsed time, which schedules the loop. It starts near zero and never jumps, so readings compare directly. */
public interface MonotonicClock {
    /** {@return nanoseconds since the clock was made} */
    long nanos();

    /**
     * Waits. It returns early if the thread is unparked, so callers look at the time again.
     *
     * @param deadlineNanos a reading of {@link #nanos}
     */
    void sleepUntil(long deadlineNanos);
}
