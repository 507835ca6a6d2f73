package limbic.firmware.model.auto;

import java.util.stream.Stream;
import limbic.firmware.learn.State;

/** What a signal has done at each time of the day and the week. Memories are in visits to a slot, such as days. */
final class Profiles {
    private static final float WEEKDAY_SHARE = 0.64f;
    private static final float LATE_SHARE = 0.3f;
    private static final float LEAST_SPREAD = 0.2f;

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
        summarise(0, 1);
    }
}
