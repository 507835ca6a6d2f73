package limbic.firmware.forecast.auto;

import java.util.List;
import limbic.firmware.forecast.model.Curve;
import limbic.firmware.learn.State;

/** The climatology of a signal with a daily and weekly rhythm, and the features that correct it. */
final class SeasonalClimatology implements Climatology {
    /** Tuned: the memory and the ridge of the slope of the departure over the profile's height. */
    private static final float GAIN_HOURS = 20;

    private static final float GAIN_RIDGE = 0.1f;

    /** Tuned: the greatest height of the profile that counts, in units of the scale. */
    private static final float LARGEST_HEIGHT = 4;

    private final Slots slots;
    private final Profiles profiles;

    private final float gainRate;
    private final float[] usual;
    private final float[] spread;
    private final float[] weekday;
    private final float[] lastValue;
    private final float[] yesterday;
    private final float[] lately;
    private final float[] median;
    private final float[] typeMedian;
    private final float[] neighbours;
    private final float[] height;
    private final float[] aboveLowest;
    private float mean;

    private float lowest;
    private float gainProducts;
    private float gainSquares;
    private float departureADayAgo;

    SeasonalClimatology(Slots slots, int horizon) {
        this.slots = slots;
        profiles = new Profiles(slots);
        gainRate = 1 / slots.hours(GAIN_HOURS);
        usual = new float[horizon];
        spread = new float[horizon];
        weekday = new float[horizon];
        lastValue = new float[horizon];
        yesterday = new float[horizon];
        lately = new float[horizon];
        median = new float[horizon];
        typeMedian = new float[horizon];
        neighbours = new float[horizon];
        height = new float[horizon];
        aboveLowest = new float[horizon];
    }

    @Override
    public float usualNow(float unseen) {
        return profiles.at(slots.now()).usualOr(unseen);
    }

    @Override
    public float spreadNow(float scale) {
        return profiles.at(slots.now()).spread(scale);
    }

    @Override
    public void learn(float value, float departure, float scale) {
        int now = slots.now();
        departureADayAgo = profiles.at(now).lastOr(value)
                - profiles.at(slots.shifted(now, -slots.aDay())).usualOr(value);
        profiles.learn(now, value, departure, scale);

        float sum = 0;
        lowest = value;
        for (int slot = 0; slot < slots.aDay(); slot++) {
            float daily = profiles.daily.or(slot, value);
            sum += daily;
            lowest = slot == 0 || daily < lowest ? daily : lowest;
        }
        mean = sum / slots.aDay();
        // The slope of the departure over the height of the profile: sun, heating and a shift all scale it.
        float rise = DesignMatrix.bounded((value - departure - lowest) / scale);
        gainProducts += gainRate * (rise * DesignMatrix.bounded(departure / scale) - gainProducts);
        gainSquares += gainRate * (rise * rise + RecentDepartures.TRICKLE - gainSquares);
    }

    @Override
    public void describe(RecentDepartures recent, DesignMatrix design) {
        float scale = recent.scale();
        float value = recent.value(0);
        for (int h = 0; h < usual.length; h++) {
            fill(h, value, scale);
        }
        design.add(weekday);
        design.add(lastValue);
        design.add(yesterday);
        design.add(lately);
        design.add(median);
        design.add(typeMedian);
        design.add(neighbours);
        design.add(height, recent.fastDeparture() / 2);
        design.add(aboveLowest, gainProducts / (gainSquares + GAIN_RIDGE));
        design.add(spread, recent.surprise());
        design.add(spread, recent.daySurprise());
        design.add(profiles.at(slots.now()).weekday / scale);
        design.add(departureADayAgo / scale);
    }

    private void fill(int h, float unseen, float scale) {
        int place = slots.ahead(h);
        Slot slot = profiles.at(place);
        Slot before = profiles.at(slots.shifted(place, -slots.anHour()));
        Slot after = profiles.at(slots.shifted(place, slots.anHour()));
        Slot dayBefore = profiles.at(slots.shifted(place, -slots.aDay()));
        float unit = 1 / scale;
        usual[h] = slot.usualOr(unseen);
        spread[h] = DesignMatrix.bounded(unit * slot.spread(scale));
        lastValue[h] = DesignMatrix.bounded(unit * (unseen - usual[h]));
        weekday[h] = DesignMatrix.bounded(unit * slot.weekday);
        yesterday[h] = DesignMatrix.bounded(
                spread[h] * (slot.lastOr(unseen) - dayBefore.usualOr(unseen)) / dayBefore.spread(scale));
        lately[h] = DesignMatrix.bounded(unit * slot.lateShift);
        median[h] = DesignMatrix.bounded(unit * slot.medianShift);
        typeMedian[h] = DesignMatrix.bounded(unit * slot.typeMedianShift);
        neighbours[h] = DesignMatrix.bounded(unit * ((before.usualOr(unseen) + after.usualOr(unseen)) / 2 - usual[h]));
        height[h] = DesignMatrix.bounded(unit * (usual[h] - mean), LARGEST_HEIGHT);
        aboveLowest[h] = DesignMatrix.bounded(unit * (usual[h] - lowest));
    }

    @Override
    public void resume() {
        gainProducts = 0;
        departureADayAgo = 0;
    }

    @Override
    public float[] usual() {
        return usual;
    }

    @Override
    public float[] spread() {
        return spread;
    }

    @Override
    public List<Curve> profiles() {
        int day = slots.aDay();
        Curve week =
                Curve.ofProfile("Usual week", "days from Monday", slots.aWeek(), 7, slot -> profiles.at(slot).usual);
        return slots.aWeek() == day
                ? List.of(week)
                : List.of(
                        Curve.ofProfile("Usual working day", "hour", day, 24, slot -> profiles.at(slot).typical),
                        Curve.ofProfile(
                                "Usual weekend day",
                                "hour",
                                day,
                                24,
                                slot -> profiles.at(Slots.WORKING_DAYS * day + slot).typical),
                        week);
    }

    @Override
    public void exchange(State state) {
        profiles.exchange(state);
        mean = state.exchange(mean);
        lowest = state.exchange(lowest);
        gainProducts = state.exchange(gainProducts);
        gainSquares = state.exchange(gainSquares);
        departureADayAgo = state.exchange(departureADayAgo);
    }
}
