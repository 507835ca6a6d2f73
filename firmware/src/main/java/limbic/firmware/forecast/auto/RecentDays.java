package limbic.firmware.forecast.auto;

import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.forecast.model.QuantileTracker;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;

/** The target's own values at each time of day over the last four weeks. */
final class RecentDays {
    static final int DAYS = 28;

    private final Slots slots;
    private final SlotWindow window;

    /** Whether the last time of day that had always been the same was so again. */
    private boolean constantsHold;

    RecentDays(Shape shape, Slots slots) {
        this.slots = slots;
        window = new SlotWindow(slots.aDay(), DAYS, QuantileTracker.levelsOf(shape.quantiles()));
    }

    void observe(float value, boolean learns) {
        float constant = window.constant(slots.ofDayNow());
        constantsHold = Float.isNaN(constant) ? constantsHold : value == constant;
        if (learns && slots.opensASlot()) {
            window.add(slots.ofDayNow(), value);
        }
    }

    float maturity(int slot) {
        return window.maturity(slot);
    }

    /** For each slot, at the forecast's level with that index. */
    float[] quantiles(int level) {
        return window.quantiles(level);
    }

    /** What has been the same on every day, such as the sun at midnight, is forecast to be so again. */
    void keepConstants(Outlook outlook) {
        for (int h = 0; constantsHold && slots.isAStepEach() && h < outlook.expected().length; h++) {
            float constant = window.constant(slots.ofDayAhead(h));
            if (!Float.isNaN(constant)) {
                outlook.fill(h, constant);
            }
        }
    }

    void exchange(State state) {
        window.exchange(state);
        constantsHold = state.exchange(constantsHold);
    }
}
