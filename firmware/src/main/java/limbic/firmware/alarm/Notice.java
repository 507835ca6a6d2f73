package limbic.firmware.alarm;

import java.util.List;

/**
 * How a person is told of an alarm.
 *
 * @param message in the user's own words, or empty
 * @param priority from 1 to 5, as ntfy has it
 */
public record Notice(String message, int priority) {
    /** The names of the priorities, from the lowest. */
    public static final List<String> PRIORITIES = List.of("min", "low", "default", "high", "urgent");

    public static final Notice USUAL = new Notice("", 3);
}
