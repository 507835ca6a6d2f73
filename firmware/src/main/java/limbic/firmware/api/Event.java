package limbic.firmware.api;

import limbic.firmware.loop.EventKind;

/**
 * Something that happened in the loop.
 *
 * @param number from 1 at each start. One that was dropped leaves a gap.
 * @param dated whether its time can be believed
 * @param name of the alarm, sensor, forecast or output that it is about, or of what has trouble; else empty
 * @param state an alarm's state, a sensor's health, an output's {@code on} or {@code off}, or a command; else empty
 * @param active whether that alarm is raised, that sensor has failed or that output is on
 * @param sensor the one that an alarm blames; else empty
 * @param detail what an alarm found, why an output switched, or the trouble
 * @param actor who gave the command that caused it, or empty
 * @param text all of it, as a line for a person
 */
public record Event(
        long number,
        long epochMillis,
        boolean dated,
        EventKind kind,
        String name,
        String state,
        boolean active,
        double value,
        String sensor,
        String detail,
        String actor,
        String text) {
    /** Hears events on the thread that drains them. */
    public interface Listener {
        void on(Event event);
    }
}
