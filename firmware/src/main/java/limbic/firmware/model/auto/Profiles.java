package limbic.firmware.model.auto;

import limbic.firmware.learn.State;

/** What a signal has done at each time of the day and the week. Memories are in visits to a slot, such as days. */
final class Profiles {
    private static final float WEEKDAY_SHARE = 0.64f;

    private static final float LATE_SHARE = 0.3f;

    private static final float LEAST_SPREAD = 0.2f;

    private final float typePrior;
    private final float weekPrior;
    private final Slots slots;
    final Profile daily;
    private final Profile lately;
    final Profile lastDay;
    final Profile median;
    final Profile typeMedian;
    private final Profile byType;
    private final Profile weekly;
    private final Profile dailySpread;
    private final Profile typeSpread;

    Profiles(Slots slots) {
        this.slots = slots;
        typePrior = slots.visits(10);
        weekPrior = slots.visits(2);
        daily = new Profile(slots.aDay(), slots.visits(25));
        lately = new Profile(slots.aDay(), slots.visits(3));
        lastDay = new Profile(slots.aDay(), slots.visits(1));
        median = new Profile(slots.aDay(), slots.visits(6));
        dailySpread = new Profile(slots.aDay(), slots.visits(12));
        byType = new Profile(2 * slots.aDay(), slots.visits(12));
        typeMedian = new Profile(2 * slots.aDay(), slots.visits(15));
        typeSpread = new Profile(2 * slots.aDay(), slots.visits(12));
        weekly = new Profile(slots.aWeek(), slots.visits(10));
    }

    /** The mean for that time on that kind of day, as far as it differs reliably from the mean on any day. */
    float typical(int slot, float unseen) {
        return byType.shrunk(slots.ofDayType(slot), daily.or(slots.ofDay(slot), unseen), typePrior);
    }

    /** What that day of the week adds to {@link #typical}. */
    float weekday(int slot) {
        return weekly.shrunk(slot, 0, weekPrior);
    }

    /** How the last few days differ from the last few weeks. */
    float lateShift(int slot) {
        return lately.or(slots.ofDay(slot), 0) - daily.or(slots.ofDay(slot), 0);
    }

    float usual(int slot, float unseen) {
        return typical(slot, unseen) + WEEKDAY_SHARE * weekday(slot) + LATE_SHARE * lateShift(slot);
    }

    /** The usual size of a departure in that slot. It never falls far below the size over all slots. */
    float spread(int slot, float scale) {
        float own = (dailySpread.or(slots.ofDay(slot), scale) + typeSpread.or(slots.ofDayType(slot), scale)) / 2;
        return (1 - LEAST_SPREAD) * own + LEAST_SPREAD * scale;
    }

    void learn(int slot, float value, float departure, float scale) {
        int ofDay = slots.ofDay(slot);
        int ofType = slots.ofDayType(slot);
        float spread = spread(slot, scale);
        if (!Float.isNaN(daily.or(ofDay, Float.NaN))) {
            weekly.addToMean(slot, value - typical(slot, value));
            dailySpread.addToMean(ofDay, Math.abs(departure));
            typeSpread.addToMean(ofType, Math.abs(departure));
        }
        daily.addToMean(ofDay, value);
        lately.addToMean(ofDay, value);
        lastDay.addToMean(ofDay, value);
        byType.addToMean(ofType, value);
        median.addToMedian(ofDay, value, spread);
        typeMedian.addToMedian(ofType, value, spread);
    }

    void exchange(State state) {
        daily.exchange(state);
        lately.exchange(state);
        lastDay.exchange(state);
        median.exchange(state);
        dailySpread.exchange(state);
        byType.exchange(state);
        typeMedian.exchange(state);
        typeSpread.exchange(state);
        weekly.exchange(state);
    }
}
