package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.Shape;
import limbic.firmware.signal.LocalCalendar;
import limbic.firmware.text.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Divides the local week into slots of one step, or of five minutes where steps are shorter. With daily steps a "day"
 * is the whole week. With no season there is one slot.
 */
final class Slots {
    static final int WORKING_DAYS = 5;

    /** Five minutes each. */
    private static final int MOST_A_DAY = 288;

    private final @Nullable LocalCalendar calendar;
    private final long stepMillis;
    private final int aDay;
    private final int aWeek;
    private final float stepsAnHour;
    private final float stepsASlot;
    private final int[] ahead;
    private final short[] ofDay;
    private int now;
    private boolean opensASlot;

    Slots(Shape shape) {
        calendar = shape.seasonSteps() > 0 ? shape.calendar() : null;
        stepMillis = shape.stepMillis();
        aDay = Math.max(1, Math.min(shape.seasonSteps(), MOST_A_DAY));
        aWeek = calendar == null || stepMillis == Durations.DAY ? aDay : 7 * aDay;
        stepsAnHour = Math.max(1, shape.seasonSteps() / 24f);
        stepsASlot = Math.max(1, (float) shape.seasonSteps() / aDay);
        ahead = new int[shape.horizon()];
        ofDay = new short[aWeek];
        for (int slot = 0; slot < aWeek; slot++) {
            ofDay[slot] = (short) (slot % aDay);
        }
    }

    /** Steps stay evenly spaced when the clocks change, and their slots follow the local clock. */
    void moveTo(long startMillis) {
        if (calendar != null) {
            long first = calendar.millisOfWeek(startMillis + stepMillis / 2);
            long lastMillis = startMillis + ahead.length * stepMillis + stepMillis / 2;
            boolean clocksChange =
                    calendar.millisOfWeek(lastMillis) != (first + ahead.length * stepMillis) % Durations.WEEK;
            now = slotOf(first);
            opensASlot = now != slotOf(Math.floorMod(first - stepMillis, Durations.WEEK));
            for (int h = 0; h < ahead.length; h++) {
                long later = (h + 1) * stepMillis;
                ahead[h] = slotOf(
                        clocksChange
                                ? calendar.millisOfWeek(startMillis + stepMillis / 2 + later)
                                : (first + later) % Durations.WEEK);
            }
        }
    }

    private int slotOf(long millisOfWeek) {
        return (int) (millisOfWeek * aWeek / Durations.WEEK);
    }

    boolean seasonal() {
        return calendar != null;
    }

    /** The slot of the week of the step that has just ended. */
    int now() {
        return now;
    }

    int ahead(int h) {
        return ahead[h];
    }

    /** Whether there is a season, and this step is the first in its slot. */
    boolean opensASlot() {
        return opensASlot;
    }

    boolean isAStepEach() {
        return stepsASlot == 1;
    }

    int ofDayNow() {
        return ofDay[now];
    }

    int ofDayAhead(int h) {
        return ofDay[ahead[h]];
    }

    /** In slots, and at least one. */
    int anHour() {
        return Math.max(1, aDay / 24);
    }

    int aDay() {
        return aDay;
    }

    int aWeek() {
        return aWeek;
    }

    /** Tabled, because division is slow. */
    int ofDay(int slot) {
        return ofDay[slot];
    }

    /** Working days come first, then weekends. */
    int ofDayType(int slot) {
        return ofDay[slot] + (slot >= WORKING_DAYS * aDay ? aDay : 0);
    }

    int shifted(int slot, int by) {
        int moved = slot + by;
        return moved < 0 ? moved + aWeek : moved >= aWeek ? moved - aWeek : moved;
    }

    /** So many hours in steps; or so many steps, where a step is an hour or more, or there is no season. */
    float hours(float hours) {
        return hours * stepsAnHour;
    }

    /** The values that a slot gets in so many visits. */
    float visits(float visits) {
        return visits * stepsASlot;
    }
}
