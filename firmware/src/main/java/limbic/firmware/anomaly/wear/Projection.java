package limbic.firmware.anomaly.wear;

/** In how many days a trend will take a sensor past a limit, at its usual heaviest load. It is reused. */
public final class Projection {
    /** Two weeks show each weekday's load. */
    private static final int LOAD_DAYS = 14;

    /** In deviations of the daily extreme: what is passed about once a week, and the ends of the range. */
    private static final double USUAL_HEAVIEST = 1;

    private static final double HEAVIEST = 2.5;
    private static final double SLOPE_ERRORS = 2;

    /** NaN without a clear trend toward a limit. */
    public double days = Double.NaN;

    public double leastDays = Double.NaN;
    public double mostDays = Double.NaN;

    /** A day. */
    public double slope;

    public void copy(Projection other) {
        days = other.days;
        leastDays = other.leastDays;
        mostDays = other.mostDays;
        slope = other.slope;
    }

    /** {@code extremes} are the daily highs of a rising sensor, or the lows of a falling one. */
    void of(Trend trend, Days extremes, double limit) {
        slope = trend.slope;
        double mean = 0;
        double squares = 0;
        int count = 0;
        for (int back = 0; back < LOAD_DAYS; back++) {
            double now = extremes.at(back) + slope * Math.min(back, trend.days);
            if (!Double.isNaN(now)) {
                double step = now - mean;
                mean += step / ++count;
                squares += step * (now - mean);
            }
        }
        double room = count == 0 || Double.isInfinite(limit) ? Double.NaN : Math.signum(slope) * (limit - mean);
        double deviation = Math.sqrt(squares / count);
        double pace = Math.abs(slope);
        days = daysFor(room - USUAL_HEAVIEST * deviation, pace);
        leastDays = daysFor(room - HEAVIEST * deviation, pace + SLOPE_ERRORS * trend.slopeError);
        mostDays = daysFor(room, pace - SLOPE_ERRORS * trend.slopeError);
    }

    /** The newest figures are of the middle of yesterday. */
    private static double daysFor(double room, double pace) {
        return Math.max(0, room / pace - 0.5);
    }
}
