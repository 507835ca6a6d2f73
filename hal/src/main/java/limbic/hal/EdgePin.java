package limbic.hal;

/** A GPIO input whose edges are timed as they happen, so that none depends on when somebody looks. */
public interface EdgePin extends Port {
    /** What {@link #nextEdgeNanos} returns when every edge has been taken. */
    long NONE = Long.MIN_VALUE;

    /** What it returns once at each place where edges were lost, and always after the line has failed. */
    long BROKEN = Long.MIN_VALUE + 1;

    /**
     * Takes the oldest edge, without waiting.
     *
     * @return its time in nanoseconds on the board's {@link MonotonicClock}, or {@link #NONE} or {@link #BROKEN}
     */
    long nextEdgeNanos();

    /** {@return the level after the edge that was last taken, or else the level when the pin was opened} */
    boolean isHigh();
}
