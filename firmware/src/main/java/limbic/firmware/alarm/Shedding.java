package limbic.firmware.alarm;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The loads that a demand alarm may cut.
 *
 * @param outputs their places, the least needed first
 * @param reserve the power to keep back for the rest of the house, or empty to learn it
 * @param sampleMillis the time between two plans
 */
public record Shedding(List<Integer> outputs, OptionalDouble reserve, long sampleMillis) {
    public static final Shedding NONE = new Shedding(List.of(), OptionalDouble.empty(), 0);
}
