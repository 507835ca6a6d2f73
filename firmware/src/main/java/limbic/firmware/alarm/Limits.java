package limbic.firmware.alarm;

import java.util.StringJoiner;
import limbic.firmware.text.Words;
import limbic.hal.device.Excursions;

/**
 * The band in which a value is normal. An unused side is infinite.
 *
 * @param deadband how far back inside a value must come to clear the alarm
 */
public record Limits(double below, double above, double deadband) {
    boolean crossedBy(double value, boolean active) {
        return crossedBy(value, value, active);
    }

    /** By a value that is only known to lie between two bounds. */
    boolean crossedBy(double atLeast, double atMost, boolean active) {
        double margin = active ? deadband : 0;
        return atLeast > above - margin || atMost < below + margin;
    }

    /** By a value that is known to lie between two bounds, for certain. */
    boolean contain(double atLeast, double atMost, boolean active) {
        return !crossedBy(atLeast, active) && !crossedBy(atMost, active);
    }

    /** The farthest of the excursions, less {@code base}, that crossed them for so long without a break, or NaN. */
    double crossingAmong(Excursions excursions, double base, long forNanos, boolean active) {
        double farthest = Double.NaN;
        long runNanos = 0;
        for (int stretch = 0; stretch < excursions.size(); stretch++) {
            double low = excursions.low(stretch) - base;
            double high = excursions.high(stretch) - base;
            runNanos = crossedBy(low, high, active) ? runNanos + excursions.nanos(stretch) : 0;
            if (runNanos >= forNanos && !contain(low, high, active)) {
                boolean up = crossedBy(high, Double.POSITIVE_INFINITY, active);
                farthest = (up ? farthest > high : farthest < low) ? farthest : up ? high : low;
            }
        }
        return farthest;
    }

    /** The time for which the excursions were within them. */
    long nanosWithin(Excursions excursions) {
        long nanos = 0;
        for (int stretch = 0; stretch < excursions.size(); stretch++) {
            nanos += contain(excursions.low(stretch), excursions.high(stretch), false) ? excursions.nanos(stretch) : 0;
        }
        return nanos;
    }

    public String describe(String unit) {
        StringJoiner sides = new StringJoiner(" or ");
        if (Double.isFinite(above)) {
            sides.add("above " + Words.number(above, unit));
        }
        if (Double.isFinite(below)) {
            sides.add("below " + Words.number(below, unit));
        }
        return sides.toString();
    }
}
