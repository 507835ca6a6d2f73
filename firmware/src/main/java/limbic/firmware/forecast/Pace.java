package limbic.firmware.forecast;

/**
 * How samples arrive.
 *
 * @param periodMillis the time to the next sample, or 0 if that is unknown
 * @param longestGapSteps a longer gap is skipped, where a shorter one is passed through as missing steps
 */
public record Pace(long periodMillis, long longestGapSteps) {
    /** Every step of a file gets its row, however long the gap. */
    public static final Pace RECORDED = new Pace(0, Long.MAX_VALUE);

    /** A board that was held up must not then spend long catching up. */
    public static Pace live(long periodMillis) {
        return new Pace(periodMillis, 8);
    }

    /** A step counts when half of its samples came. */
    public long leastSamples(long stepMillis) {
        return periodMillis == 0 ? 1 : (stepMillis / periodMillis + 1) / 2;
    }
}
