package limbic.firmware.alarm;

/** Where a demand alarm's period and month stand, in its sensor's unit. What is unknown is NaN. It is reused. */
public final class Demand {
    /** The mean at which the period will end if the present load goes on. */
    public double projected = Double.NaN;

    /** What the month would be billed for if it ended now. */
    public double monthPeak = Double.NaN;

    /** Infinite in a period that is not billed. */
    public double cap = Double.NaN;

    /** How much more could be drawn from now until the period ends. */
    public double headroom = Double.NaN;

    public void copy(Demand other) {
        projected = other.projected;
        monthPeak = other.monthPeak;
        cap = other.cap;
        headroom = other.headroom;
    }
}
