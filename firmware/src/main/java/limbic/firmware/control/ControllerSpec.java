package limbic.firmware.control;

import java.util.List;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;

/** A controller as configured. */
public interface ControllerSpec {
    String name();

    /** The places of the outputs that it switches. */
    List<Integer> outputs();

    /** {@code relays} has one for each output. */
    Controller start(Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays);
}
