package limbic.firmware.anomaly.wear;

/** The straight line that a daily figure has followed since it last broke from its course. */
final class Trend {
    private static final int LEAST_DAYS = 5;

    /** The weather has short trends of its own, so until then one must be twice as clear. */
    private static final int SURE_DAYS = 14;

    /** A break must explain so many variances of what is left. */
    private static final double BREAK_VARIANCES = 25;

    /** A trend is clear at so many standard errors, once it has moved by so many usual daily departures. */
    private static final double CLEAR_ERRORS = 5;

    private static final double CLEAR_DEPARTURES = 5;

    private static final double MOST_CORRELATION = 0.8;

    /** A day, where the trend is clear, and otherwise NaN. */
    double slope = Double.NaN;

    double slopeError;

    /** On the newest day. */
    double level;

    /** How many days it is fitted to. */
    int days;

    /** Of the last line that was fitted. */
    private int count;

    private double lineSlope;
    private double lineLevel;
    private double leverage;

    void fit(Days series) {
        double earlierDeviation = 0;
        days = Days.KEPT;
        for (int found = findBreak(series); found > 0; found = findBreak(series)) {
            earlierDeviation = Math.sqrt(line(series, found, days) / Math.max(1, count - 2));
            days = found;
        }
        double deviation = Math.sqrt(line(series, 0, days) / Math.max(1, count - 2));
        double correlation = Math.max(0, Math.min(MOST_CORRELATION, correlation(series)));
        level = lineLevel;
        slopeError = deviation * Math.sqrt((1 + correlation) / (1 - correlation) / leverage);
        boolean clear = count >= LEAST_DAYS
                && Math.abs(lineSlope) > (count < SURE_DAYS ? 2 : 1) * CLEAR_ERRORS * slopeError
                && Math.abs(lineSlope) * count > CLEAR_DEPARTURES * Math.max(deviation, earlierDeviation);
        slope = clear ? lineSlope : Double.NaN;
    }

    /** How many days ago two lines fit the present stretch far better than one, or 0. */
    private int findBreak(Days series) {
        double whole = line(series, 0, days);
        int freedom = count - 4;
        double slopeOfAll = lineSlope;
        double least = whole;
        int best = 0;
        for (int back = 2; back < days && freedom > 0; back++) {
            double both = line(series, 0, back) + line(series, back, days);
            best = both < least ? back : best;
            least = Math.min(least, both);
        }
        // A kink that is worth less than a day of the trend is none.
        boolean matters = whole - least > freedom * slopeOfAll * slopeOfAll;
        return matters && (whole - least) * freedom > BREAK_VARIANCES * least ? best : 0;
    }

    /** Fits the days from so many back up to so many, and returns the sum of the squared errors. */
    private double line(Days series, int from, int to) {
        double meanBack = 0;
        double mean = 0;
        double products = 0;
        double squares = 0;
        count = 0;
        leverage = 0;
        for (int back = from; back < to; back++) {
            double value = series.at(back);
            if (!Double.isNaN(value)) {
                double backStep = back - meanBack;
                double step = value - mean;
                meanBack += backStep / ++count;
                mean += step / count;
                leverage += backStep * (back - meanBack);
                products += backStep * (value - mean);
                squares += step * (value - mean);
            }
        }
        lineSlope = leverage > 0 ? -products / leverage : 0;
        lineLevel = mean + lineSlope * meanBack;
        return Math.max(0, squares + lineSlope * products);
    }

    /** Of each error of the last line with the next. Days that err together are fewer looks. */
    private double correlation(Days series) {
        double products = 0;
        double squares = Float.MIN_NORMAL;
        double last = 0;
        for (int back = 0; back < days; back++) {
            double error = series.at(back) - (lineLevel - lineSlope * back);
            if (!Double.isNaN(error)) {
                products += error * last;
                squares += error * error;
                last = error;
            }
        }
        return products / squares;
    }
}
