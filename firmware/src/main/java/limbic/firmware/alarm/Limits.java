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

    /** The excursion, less {@code base}, that crossed them and lasted so long. NaN if none did. */
    double crossingAmong(Excursions excursions, double base, long forNanos, boolean active) {
        if (excursions.highNanos() >= forNanos && crossedBy(excursions.high() - base, active)) {
            return excursions.high() - base;
        }
        boolean low = excursions.lowNanos() >= forNanos && crossedBy(excursions.low() - base, active);
        return low ? excursions.low() - base : Double.NaN;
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
