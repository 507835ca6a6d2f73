package limbic.firmware.anomaly.wear;

/** In how many days a trend will take a sensor past a limit, at its usual heaviest load. It is reused. */
public final class Projection {
    /** Two weeks show each weekday's load. */
    private static final int LOAD_DAYS = 14;

    /** The share of the daily extremes that the usual heaviest load exceeds. By ranks, one glitch does not count. */
    private static final double USUAL_HEAVIEST = 0.85;

    private static final double SLOPE_ERRORS = 2;

    /** NaN without a clear trend toward a limit. */
    public double days = Double.NaN;

    public double leastDays = Double.NaN;
    public double mostDays = Double.NaN;

    /** A day. */
    public double slope;

    private final double[] sorted = new double[LOAD_DAYS];

    public void copy(Projection other) {
        days = other.days;
        leastDays = other.leastDays;
        mostDays = other.mostDays;
        slope = other.slope;
    }

    /** {@code extremes} are the daily highs of a rising sensor, or the lows of a falling one. */
    void of(Trend trend, Days extremes, double limit) {
        slope = trend.slope;
        double side = Math.signum(slope);
        int count = 0;
        for (int back = 0; back < LOAD_DAYS; back++) {
            sorted[count] = side * (extremes.at(back) + slope * Math.min(back, trend.days));
            count += Double.isNaN(sorted[count]) ? 0 : 1;
        }
        Days.sort(sorted, count);
        double heaviest = count == 0 || Double.isInfinite(limit) ? Double.NaN : sorted[(int) (USUAL_HEAVIEST * count)];
        double room = side * limit - heaviest;
        double spread = heaviest - sorted[count / 2];
        double pace = Math.abs(slope);
        days = daysFor(room, pace);
        leastDays = daysFor(room - 2 * spread, pace + SLOPE_ERRORS * trend.slopeError);
        mostDays = daysFor(room + spread, pace - SLOPE_ERRORS * trend.slopeError);
    }

    /** The newest figures are of the middle of yesterday. */
    private static double daysFor(double room, double pace) {
        return Math.max(0, room / pace - 0.5);
    }
}
