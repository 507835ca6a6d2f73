package limbic.firmware.forecast.auto;

import java.util.stream.Stream;
import limbic.firmware.learn.State;

/** What a signal has done at each time of the day and the week. Memories are in visits to a slot, such as days. */
final class Profiles {
    // Tuned: what the usual value takes of the weekday's and the last days' shifts, and the spread of the scale.
    private static final float WEEKDAY_SHARE = 0.64f;
    private static final float LATE_SHARE = 0.3f;
    private static final float LEAST_SPREAD = 0.2f;

    // Tuned: what each prior is worth, and each profile's memory, in visits.
    private static final float TYPE_PRIOR_VISITS = 10;
    private static final float WEEK_PRIOR_VISITS = 2;
    private static final float DAILY_VISITS = 25;
    private static final float LATE_VISITS = 3;
    private static final float MEDIAN_VISITS = 6;
    private static final float SPREAD_VISITS = 12;
    private static final float TYPE_VISITS = 12;
    private static final float TYPE_MEDIAN_VISITS = 15;
    private static final float WEEKLY_VISITS = 10;

    private final float typePrior;
    private final float weekPrior;
    private final Slots slots;
    private final Slot[] week;

    final Profile daily;
    private final Profile lately;
    private final Profile lastDay;
    private final Profile median;
    private final Profile typeMedian;
    private final Profile byType;
    private final Profile weekly;
    private final Profile dailySpread;
    private final Profile typeSpread;

    Profiles(Slots slots) {
        this.slots = slots;
        typePrior = slots.visits(TYPE_PRIOR_VISITS);
        weekPrior = slots.visits(WEEK_PRIOR_VISITS);
        daily = new Profile(slots.aDay(), slots.visits(DAILY_VISITS));
        lately = new Profile(slots.aDay(), slots.visits(LATE_VISITS));
        lastDay = new Profile(slots.aDay(), slots.visits(1));
        median = new Profile(slots.aDay(), slots.visits(MEDIAN_VISITS));
        dailySpread = new Profile(slots.aDay(), slots.visits(SPREAD_VISITS));
        byType = new Profile(2 * slots.aDay(), slots.visits(TYPE_VISITS));
        typeMedian = new Profile(2 * slots.aDay(), slots.visits(TYPE_MEDIAN_VISITS));
        typeSpread = new Profile(2 * slots.aDay(), slots.visits(SPREAD_VISITS));
        weekly = new Profile(slots.aWeek(), slots.visits(WEEKLY_VISITS));
        week = Stream.generate(Slot::new).limit(slots.aWeek()).toArray(Slot[]::new);
        summarise(0, 1);
    }

    Slot at(int slot) {
        return week[slot];
    }

    void learn(int slot, float value, float departure, float scale) {
        int ofDay = slots.ofDay(slot);
        int ofType = slots.ofDayType(slot);
        float spread = week[slot].spread(scale);
        if (!Float.isNaN(week[slot].typical)) {
            weekly.addToMean(slot, value - week[slot].typical);
            dailySpread.addToMean(ofDay, Math.abs(departure));
            typeSpread.addToMean(ofType, Math.abs(departure));
        }
        daily.addToMean(ofDay, value);
        lately.addToMean(ofDay, value);
        lastDay.addToMean(ofDay, value);
        byType.addToMean(ofType, value);
        median.addToMedian(ofDay, value, spread);
        typeMedian.addToMedian(ofType, value, spread);
        summarise(ofDay, slots.aDay());
    }

    private void summarise(int first, int stride) {
        for (int place = first; place < week.length; place += stride) {
            int ofDay = slots.ofDay(place);
            int ofType = slots.ofDayType(place);
            Slot slot = week[place];
            slot.typical = byType.shrunk(ofType, daily.or(ofDay, Float.NaN), typePrior);
            slot.weekday = weekly.shrunk(place, 0, weekPrior);
            slot.lateShift = lately.or(ofDay, 0) - daily.or(ofDay, 0);
            slot.medianShift = median.or(ofDay, 0) - daily.or(ofDay, 0);
            slot.typeMedianShift = typeMedian.hasSeen(ofType) ? typeMedian.or(ofType, 0) - slot.typical : 0;
            slot.usual = slot.typical + WEEKDAY_SHARE * slot.weekday + LATE_SHARE * slot.lateShift;
            slot.last = lastDay.or(ofDay, Float.NaN);
            // The scale stands in for a spread that has not been seen.
            float each = (1 - LEAST_SPREAD) / 2;
            slot.ownSpread = each * (dailySpread.or(ofDay, 0) + typeSpread.or(ofType, 0));
            slot.shareOfScale =
                    LEAST_SPREAD + (dailySpread.hasSeen(ofDay) ? 0 : each) + (typeSpread.hasSeen(ofType) ? 0 : each);
        }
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
        if (state.restores()) {
            summarise(0, 1);
        }
    }
}
