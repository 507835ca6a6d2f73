package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.Floats;
import limbic.firmware.learn.State;

/** The recent squared errors, at each knot, of the neuron and of both baselines. */
final class BaselineComparison {
    private static final float WEEK_HOURS = 168;

    /** Tuned: the short comparison's memory, margin and handicap, and the largest squared error that it counts. */
    private static final float DAY_HOURS = 16;

    private static final float DAY_MARGIN = 0.4f;
    private static final float DAY_HANDICAP = 0.02f;
    private static final float DAY_LARGEST = 9;

    private final Profile own;
    private final Profile lastValue;
    private final Profile season;
    private final float margin;
    private final float handicap;
    private final float largest;

    /** Over the last week, any lead counts. */
    static BaselineComparison ofAWeek(int knots, Slots slots) {
        return new BaselineComparison(
                knots, slots.hours(WEEK_HOURS), 1, 0, DesignMatrix.LARGEST * DesignMatrix.LARGEST);
    }

    /**
     * Over the last day only a wide lead counts, and not one on a quiet weekend. A change of habits itself soon fades.
     */
    static BaselineComparison ofADay(int knots, Slots slots) {
        return new BaselineComparison(knots, slots.hours(DAY_HOURS), DAY_MARGIN, DAY_HANDICAP, DAY_LARGEST);
    }

    /** A baseline is ahead when its error plus the handicap is below the margin times the neuron's. */
    private BaselineComparison(int knots, float memorySteps, float margin, float handicap, float largest) {
        this.handicap = handicap;
        this.largest = largest;
        own = new Profile(knots, memorySteps);
        lastValue = new Profile(knots, memorySteps);
        season = new Profile(knots, memorySteps);
        this.margin = margin;
    }

    void score(int knot, PendingForecast pending, float actual, float scale) {
        own.addToMean(knot, squared((actual - pending.mean) / scale));
        lastValue.addToMean(knot, squared((actual - pending.lastValue) / scale));
        season.addToMean(knot, squared((actual - pending.seasonAgo) / scale));
    }

    private float squared(float error) {
        return Floats.atMost(error * error, largest) + RecentDepartures.TRICKLE;
    }

    /** A whole season ahead the two are the same, and only the season is right for the horizons around it. */
    boolean seasonIsTheBetterBaseline(int knot) {
        return season.or(knot, 1) <= lastValue.or(knot, 1);
    }

    /** How far the better baseline is ahead: 0 where it is not, and 1 where it makes no error. */
    float lead(int knot) {
        float baseline = Floats.atMost(season.or(knot, 1), lastValue.or(knot, 1));
        return Floats.atLeast(1 - (baseline + handicap) / (margin * own.or(knot, 1)), 0);
    }

    void forget() {
        own.forget();
        lastValue.forget();
        season.forget();
    }

    void exchange(State state) {
        own.exchange(state);
        lastValue.exchange(state);
        season.exchange(state);
    }
}
