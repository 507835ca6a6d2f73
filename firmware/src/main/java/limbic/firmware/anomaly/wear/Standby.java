package limbic.firmware.anomaly.wear;

import limbic.firmware.learn.State;

/** Watches a load's daily low, the mean of its quietest hour, for a lasting rise. */
final class Standby {
    /** Tuned: a rise is so many units, and a unit at least these shares of the usual low and of the mean load. */
    private static final double SLACK = 1.5;

    private static final double LEAST_SHARE = 0.15;
    private static final double LEAST_OF_THE_MEAN = 0.03;

    /** Tuned: lows that differ by more than this share of the mean load are no standby. */
    private static final double STEADY = 0.25;

    /** Tuned: the lower half of a week's lows lie within this share of their rise. */
    private static final double EVEN = 0.25;

    private static final double LOW_RANK = 0.1;
    private static final int LEAST_DAYS = Days.WEEK;
    private static final int SURE_DAYS = 3 * Days.WEEK;
    private static final double FORMER_FADING = 0.001;
    private static final int LEAST_HOURS = 18;

    /** Where panels feed in by day, only the hours before this count. */
    private static final int DAWN_HOUR = 5;

    final Cusum cusum = new Cusum(SLACK);
    final Days lows = new Days();

    private final Days normalLows = new Days();
    private final double[] sorted = new double[Days.KEPT];
    private double low = Double.POSITIVE_INFINITY;
    private double nightLow = Double.POSITIVE_INFINITY;
    private int hours;
    private double usual = Double.NaN;
    private double unit;

    /** The usual low sinks only slowly, so that coming home from a holiday is no rise. */
    private double former;

    void addHour(double mean, float hourOfWeek) {
        low = Math.min(low, mean);
        nightLow = hourOfWeek % 24 < DAWN_HOUR ? Math.min(nightLow, mean) : nightLow;
        hours++;
    }

    /** A day counts if it is {@code judged}. Only a low that has been steady is a standby. */
    void endDay(long day, boolean judged, double mean, double sensitivity) {
        double today = hours < LEAST_HOURS ? Double.NaN : low < 0 ? nightLow : low;
        lows.add(Double.isFinite(today) ? today : Double.NaN);
        if (!cusum.stands()) {
            measure(mean);
            normalLows.add(lows.at(0));
        }
        if (!cusum.stands() && !(judged && unit < STEADY * mean)) {
            cusum.clear();
        } else if (!Double.isNaN(lows.at(0))) {
            cusum.add(Math.max(0, sensitivity * (today - usual) / unit), day);
        }
        if (!cusum.stands() && cusum.score() >= 1 && hasSettledHigher(sensitivity)) {
            cusum.raise();
            normalLows.dropNewest((int) (day - cusum.firstDay()) + 1);
        }
        low = Double.POSITIVE_INFINITY;
        nightLow = Double.POSITIVE_INFINITY;
        hours = 0;
    }

    /** By ranks, since a night with the heater on is no standby. */
    private void measure(double mean) {
        int count = Days.sort(sorted, normalLows.believed(sorted));
        usual = count < LEAST_DAYS ? Double.NaN : Math.max(sorted[count / 4], former);
        former = count < SURE_DAYS ? former : usual * (1 - FORMER_FADING);
        unit = Math.max(
                Math.max(LEAST_SHARE * usual, LEAST_OF_THE_MEAN * mean),
                sorted[count / 2] - sorted[(int) (LOW_RANK * count)]);
    }

    /** A standby adds the same each day. Heating or cooling through the night does not. */
    private boolean hasSettledHigher(double sensitivity) {
        int count = Days.sort(sorted, lows.newest(sorted, Days.WEEK));
        double rise = sorted[0] - usual;
        return count >= Days.WEEK - 1
                && sensitivity * rise > SLACK * unit
                && sorted[count / 2] - sorted[0] < EVEN * rise;
    }

    double usual() {
        return usual;
    }

    void forget() {
        cusum.clear();
        lows.forget();
        normalLows.forget();
        former = 0;
        usual = Double.NaN;
    }

    void exchange(State state) {
        cusum.exchange(state);
        lows.exchange(state);
        normalLows.exchange(state);
        low = state.exchange(low);
        nightLow = state.exchange(nightLow);
        hours = state.exchange(hours);
        usual = state.exchange(usual);
        unit = state.exchange(unit);
        former = state.exchange(former);
    }
}
