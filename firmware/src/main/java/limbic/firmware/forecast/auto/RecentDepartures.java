package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.Floats;
import limbic.firmware.forecast.model.History;
import limbic.firmware.learn.State;

/**
 * How the signal has lately departed from its climatology. The scale is the usual size of a departure, and everything
 * is measured in it, which is why watts and kilowatts give the same result. A surprise is a departure in units of the
 * spread that is usual for its own time of day.
 */
final class RecentDepartures {
    static final int LAGS = 20;

    /** Keeps a running mean of zeros from decaying into slow denormal numbers. */
    static final float TRICKLE = 1e-12f;

    /** The feature that is the present departure, which is all that a new forecaster goes by. */
    static final int PRESENT_DEPARTURE = 0;

    private static final int LAGS_TO_LEARN = 4;

    /** Of the signal's size. Below it, a departure is rounding. */
    private static final float LEAST_SCALE = 1e-5f;

    /** Keeps a divisor above zero for a signal that is always zero. */
    static final float NOT_ZERO = 1e-20f;

    // Tuned: the memory of the scale, and of the fast departure, the day's surprises and the slow departure.
    private static final float SCALE_HOURS = 300;
    private static final float FAST_HOURS = 2.5f;
    private static final float DAY_HOURS = 22;
    private static final float SLOW_HOURS = 96;

    /** Tuned: the largest surprise that counts, in usual spreads. */
    private static final float LARGEST_SURPRISE = 8;

    private final Climatology climatology;

    private final boolean seasonal;
    private final Profile scale;
    private final History values = new History(LAGS);
    private final History departures = new History(LAGS_TO_LEARN);
    private final float fastRate;
    private final float dayRate;
    private final float slowRate;
    private float fastDeparture;
    private float slowDeparture;
    private float surprise;
    private float daySurprise;
    private float unrest;
    private float lastSeen;
    private int unbrokenSteps;

    RecentDepartures(Climatology climatology, Slots slots) {
        this.climatology = climatology;
        seasonal = slots.seasonal();
        scale = new Profile(1, slots.seasonal() ? slots.hours(SCALE_HOURS) : FlatClimatology.MEMORY_STEPS);
        fastRate = 1 / slots.hours(FAST_HOURS);
        dayRate = 1 / slots.hours(DAY_HOURS);
        slowRate = 1 / slots.hours(SLOW_HOURS);
    }

    boolean started() {
        return !Float.isNaN(values.held(0));
    }

    void observe(float value, boolean learns) {
        float departure = value - climatology.usualNow(started() ? value(0) : value);
        values.add(value);
        departures.add(departure);
        lastSeen = value;
        if (learns) {
            scale.addToMean(0, Math.abs(departure));
        }
        surprise = DesignMatrix.bounded(departure / climatology.spreadNow(scale()), LARGEST_SURPRISE);
        if (learns) {
            climatology.learn(value, departure, scale());
        }

        float trickle = TRICKLE * scale();
        fastDeparture += fastRate * (departure + trickle - fastDeparture);
        slowDeparture += slowRate * (departure + trickle - slowDeparture);
        daySurprise += dayRate * (surprise + TRICKLE - daySurprise);
        unrest += dayRate * (Math.abs(surprise) + TRICKLE - unrest);
        unbrokenSteps = Math.min(unbrokenSteps + 1, LAGS_TO_LEARN);
    }

    /** In a gap the departures fade, so that the forecast returns to the usual. Nothing is learned. */
    void coast() {
        departures.add(departures.held(0) * (1 - fastRate / 2));
        values.add(climatology.usualNow(value(0)) + departures.held(0));
        surprise *= 1 - fastRate / 2;
        fastDeparture *= 1 - fastRate / 2;
        daySurprise *= 1 - dayRate / 2;
        unbrokenSteps = 0;
    }

    void interrupt() {
        unbrokenSteps = 0;
    }

    /** What went before, such as a holiday, says nothing about what comes. */
    void resume() {
        fastDeparture = 0;
        slowDeparture = 0;
        daySurprise = 0;
        unrest = 1;
        climatology.resume();
        interrupt();
    }

    /** Whether the last few steps were all really seen, so that a forecast from them may be learned from. */
    boolean unbroken() {
        return unbrokenSteps == LAGS_TO_LEARN;
    }

    void describe(DesignMatrix design) {
        float unit = 1 / scale();
        design.add(unit * departure(0));
        design.add(unit * (departure(0) - departure(1)));
        design.add(unit * (departure(1) - departure(2)));
        design.add(unit * (value(0) - value(1)));

        design.add(Math.abs(unit * (value(0) - value(1))));
        if (!seasonal) {
            design.add(Math.max(0, unit * departure(0) - 1));
        }
        design.add(fastDeparture());
        design.add(unit * slowDeparture);
        design.add(climatology.spread());
    }

    float scale() {
        return Floats.atLeast(scale.or(0, 0), LEAST_SCALE * Math.abs(lastSeen) + NOT_ZERO);
    }

    /** A step before the first has the first one's value. */
    float value(int back) {
        return earliestAt(values, back);
    }

    private float departure(int back) {
        return earliestAt(departures, back);
    }

    private static float earliestAt(History history, int back) {
        for (int at = back; at >= 0; at--) {
            if (!Float.isNaN(history.held(at))) {
                return history.held(at);
            }
        }
        return 0;
    }

    float fastDeparture() {
        return fastDeparture / scale();
    }

    float surprise() {
        return surprise;
    }

    float daySurprise() {
        return daySurprise;
    }

    /** The size of the last day's surprises, which is about 1 on a usual day. */
    float unrest() {
        return unrest;
    }

    void exchange(State state, int revision) {
        scale.exchange(state);
        values.exchange(state);
        departures.exchange(state);
        fastDeparture = state.exchange(fastDeparture);
        skipAFloat(state, revision);
        slowDeparture = state.exchange(slowDeparture);
        surprise = state.exchange(surprise);
        skipAFloat(state, revision);
        daySurprise = state.exchange(daySurprise);
        unrest = state.exchange(unrest);
        lastSeen = state.exchange(lastSeen);
        unbrokenSteps = state.exchange(unbrokenSteps);
    }

    private static void skipAFloat(State state, int revision) {
        if (revision == 1) {
            state.exchange(0f);
        }
    }
}
