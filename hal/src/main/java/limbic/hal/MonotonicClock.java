package limbic.hal;

/** Elapsed time, which schedules the loop. It starts near zero and never jumps, so readings compare directly. */
public interface MonotonicClock {
    /** Nanoseconds since the clock was made. */
    long nanos();

    /** Waits for the deadline. Returns early if the thread is unparked, so callers look at the time again. */
    void sleepUntil(long deadlineNanos);
}
