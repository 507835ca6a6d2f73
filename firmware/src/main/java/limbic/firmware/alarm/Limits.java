package limbic.firmware.alarm;

import java.util.StringJoiner;
import limbic.firmware.text.Words;

/**
 * The band in which a value is normal. An unused side is infinite.
 *
 * @param deadband how far back inside a value must come to clear the alarm
 */
public record Limits(double below, double above, double deadband) {
    boolean crossedBy(double value, boolean active) {
        double margin = active ? deadband : 0;
        return value > above - margin || value < below + margin;
    }

    String describe(String unit) {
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
