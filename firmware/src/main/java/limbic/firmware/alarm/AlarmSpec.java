package limbic.firmware.alarm;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One alarm.
 *
 * @param onDelayMillis how long the condition must hold, unbroken, to raise it
 * @param offDelayMillis how long the condition must be clear, unbroken, to end it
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
        FaultPolicy whenBlind) {

    /** An alarm that follows its condition at once, and drives nothing. */
    public static AlarmSpec plain(String name, Trigger trigger) {
        return new AlarmSpec(name, trigger, 0, 0, false, false, OptionalInt.empty(), FaultPolicy.ON);
    }

    /** Whether that output is on while it is raised. */
    public boolean drives(int place) {
        return output.isPresent() && output.getAsInt() == place;
    }

    /** The places of the output that it drives, and of those that it sheds. */
    public List<Integer> outputs() {
        return Stream.concat(output.stream().boxed(), trigger.shed().stream())
                .distinct()
                .toList();
    }
}
