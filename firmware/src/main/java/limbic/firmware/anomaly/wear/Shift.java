package limbic.firmware.anomaly.wear;

/** A lasting shift of one sensor, as it was at the end of the last day. It is reused. */
public final class Shift {
    public static final int NOBODY = Reference.NOBODY;

    /** The place of the sensor among the watched ones, or {@link #NOBODY} if no shift stands. */
    public int sensor = NOBODY;

    /** Whether it is the sensor's daily low that has risen. */
    public boolean ofStandby;

    /** Above what is expected, in the sensor's unit. */
    public double size;

    /** Of that size, a day. It is NaN without a clear trend. */
    public double slope;

    /** 1 is the edge of normal. */
    public double score;

    /** When it began on the local clock, which is NaN without a date, and how long ago. */
    public double sinceLocalMillis;

    public long days;

    /** Up to two sensors that the expectation rests on most. */
    public int first = NOBODY;

    public int second = NOBODY;

    public void copy(Shift other) {
        sensor = other.sensor;
        ofStandby = other.ofStandby;
        size = other.size;
        slope = other.slope;
        score = other.score;
        sinceLocalMillis = other.sinceLocalMillis;
        days = other.days;
        first = other.first;
        second = other.second;
    }
}
