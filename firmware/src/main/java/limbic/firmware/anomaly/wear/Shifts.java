package limbic.firmware.anomaly.wear;

import java.util.stream.Stream;

/** What the days say of each sensor: its shift, its trend, and when that will reach a limit. */
public final class Shifts {
    /** So many days make a shift's size where it has no trend. */
    private static final int LEVEL_DAYS = 3;

    /** By which a trend may move a shift's start. */
    private static final int MOST_DAYS_OFF = 14;

    private static final int LEAST_EXPLAINED_DAYS = 28;

    private final DailyWatch[] watches;
    private final Reference[] references;
    private final WearClock clock;
    private final Trend[] trends;
    private final Trend other = new Trend();
    private final Shift standing = new Shift();
    private int trendsDone;
    private boolean due;
    private long rounds;
    private long today;

    Shifts(DailyWatch[] watches, Reference[] references, WearClock clock) {
        this.watches = watches;
        this.references = references;
        this.clock = clock;
        trends = Stream.generate(Trend::new).limit(watches.length).toArray(Trend[]::new);
    }

    /** The days have changed. */
    void renew() {
        trendsDone = 0;
        due = true;
    }

    /** Fits one trend a cycle. Which shift stands is known at once, and is put into figures again after the last. */
    void work(long day) {
        today = day;
        if (trendsDone < trends.length) {
            DailyWatch watch = watches[trendsDone];
            trends[trendsDone].fit(Double.isNaN(watch.unit) ? watch.means : watch.residuals);
            rounds += ++trendsDone == trends.length ? 1 : 0;
            due |= trendsDone == trends.length;
        }
        if (due) {
            due = false;
            choose();
        }
    }

    /** How often all trends have been fitted. */
    public long rounds() {
        return rounds;
    }

    /** A shift that is news comes first, and then the strongest. News waits for its trend, except after a start. */
    private void choose() {
        standing.sensor = Shift.NOBODY;
        double strongest = 0;
        for (int s = 0; s < watches.length; s++) {
            Cusum cusum = watches[s].cusum.stands() ? watches[s].cusum : watches[s].standby.cusum;
            double strength = cusum.isNews() ? Double.POSITIVE_INFINITY : cusum.stands() ? cusum.score() : 0;
            if (strength > strongest && (!cusum.isNews() || trendsDone == trends.length || rounds == 0)) {
                strongest = strength;
                describe(s, cusum);
            }
        }
    }

    private void describe(int sensor, Cusum cusum) {
        DailyWatch watch = watches[sensor];
        standing.sensor = sensor;
        standing.ofStandby = cusum != watch.cusum;
        standing.score = cusum.score();
        standing.slope = standing.ofStandby ? Double.NaN : slope(sensor);
        standing.size =
                standing.ofStandby ? watch.standby.lows.recent(LEVEL_DAYS) - watch.standby.usual() : size(sensor);
        boolean explained = watch.explained && !standing.ofStandby;
        standing.first = explained ? references[sensor].inputs[0] : Shift.NOBODY;
        standing.second = explained ? references[sensor].inputs[1] : Shift.NOBODY;
        long since = cusum.firstDay();
        if (standing.size / standing.slope > 0) {
            long byTrend = today - Math.round(standing.size / standing.slope + 0.5);
            since = Math.abs(byTrend - since) <= MOST_DAYS_OFF ? byTrend : since;
        }
        standing.days = today - since;
        standing.sinceLocalMillis = clock.localMillisOf(since);
    }

    /** Its sensor is nobody if none stands. */
    public Shift standing() {
        return standing;
    }

    /** Whether that one has yet to be made known. */
    public boolean hasNews() {
        return standing.sensor != Shift.NOBODY && standingCusum().isNews();
    }

    private Cusum standingCusum() {
        return standing.ofStandby ? watches[standing.sensor].standby.cusum : watches[standing.sensor].cusum;
    }

    public void announce() {
        if (standing.sensor != Shift.NOBODY) {
            standingCusum().tell();
            due = true;
        }
    }

    /** How far a sensor runs above its reference, or NaN if it is not judged. */
    public double size(int sensor) {
        if (Double.isNaN(watches[sensor].unit)) {
            return Double.NaN;
        }
        Cusum cusum = watches[sensor].cusum;
        long days = cusum.stands() ? Math.min(LEVEL_DAYS, today - cusum.firstDay()) : LEVEL_DAYS;
        return Double.isNaN(slope(sensor)) ? watches[sensor].residuals.recent((int) days) : trends[sensor].level;
    }

    /** A day, or NaN without a clear trend. */
    public double slope(int sensor) {
        return trends[sensor].slope;
    }

    /**
     * Fills in when a sensor will pass a limit. Wear may show more under load, so the hours that come nearest to the
     * limit count first. A rise that other sensors explain gets there all the same, once it has lasted.
     */
    public void project(int sensor, double below, double above, Projection into) {
        DailyWatch watch = watches[sensor];
        Trend trend = trends[sensor];
        if (Double.isNaN(trend.slope)) {
            other.fit(watch.means);
            trend = other.days >= LEAST_EXPLAINED_DAYS ? other : trend;
        } else if (watch.explained) {
            other.fit(trend.slope > 0 ? watch.heavyResiduals : watch.lightResiduals);
            trend = other.slope / trend.slope > 1 ? other : trend;
        }
        into.of(trend, trend.slope > 0 ? watch.highs : watch.lows, trend.slope > 0 ? above : below);
    }

    /** Whether the shift that stands is of this sensor, or of one that it is related to. */
    public boolean involves(int sensor) {
        return sensor == standing.sensor
                || (!standing.ofStandby
                        && (references[sensor].restsOn(standing.sensor)
                                || references[standing.sensor].restsOn(sensor)));
    }
}
