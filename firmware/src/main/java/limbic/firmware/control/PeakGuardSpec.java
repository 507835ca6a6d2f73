package limbic.firmware.control;

import java.util.List;
import java.util.OptionalDouble;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;

/**
 * The loads that are cut to hold the cap of the demand alarm of this name.
 *
 * @param outputs their places, the least needed first
 * @param planned the loads that a planner runs, the least needed first. They give way before the others, but for those
 *     in one piece.
 * @param reserve the power to keep back for the rest of the house, or empty to learn it
 * @param sampleMillis the time between two plans
 */
public record PeakGuardSpec(
        String name, List<Integer> outputs, List<Planned> planned, OptionalDouble reserve, long sampleMillis)
        implements ControllerSpec {
    /** An output's place, and its load's power in the unit of the alarm's sensor. */
    public record Planned(int output, double power, boolean inOnePiece) {}

    @Override
    public Controller start(Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays) {
        Alarm alarm = alarms.stream()
                .filter(each -> each.spec().name().equals(name))
                .findFirst()
                .orElseThrow();
        return new PeakGuard(this, alarm, relays, sources.calendar());
    }
}
