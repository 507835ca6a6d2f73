package limbic.firmware.alarm;

import java.util.OptionalInt;

/**
 * One alarm.
 *
 * @param onDelayMillis how long the condition must hold to raise it
 * @param offDelayMillis how long the condition must be clear to end it
 * @param latches whether its output stays on after the condition has ended, until it is acknowledged
 * @param blinks whether its output blinks until it is acknowledged
 * @param output the place of the output that it drives, if any
 * @param whenBlind what it asks of that output while a sensor that it needs has failed
 */
public record AlarmSpec(
        String name,
        Trigger trigger,
        long onDelayMillis,
        long offDelayMillis,
        boolean latches,
        boolean blinks,
        OptionalInt output,
        FaultPolicy whenBlind,
        Arming arming,
        Notice notice) {

    /** An alarm that follows its condition at once, and drives nothing. */
    public static AlarmSpec plain(String name, Trigger trigger) {
        return new AlarmSpec(
                name, trigger, 0, 0, false, false, OptionalInt.empty(), FaultPolicy.ON, Arming.ALWAYS, Notice.USUAL);
    }

    /** Whether that output is on while it is raised. */
    public boolean drives(int place) {
        return output.isPresent() && output.getAsInt() == place;
    }
}
