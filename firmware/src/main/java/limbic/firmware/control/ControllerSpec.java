package limbic.firmware.control;

import java.util.List;
import java.util.function.Function;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.forecast.KnownAhead;

/** A controller as configured. */
public interface ControllerSpec {
    String name();

    /** The places of the outputs that it switches. */
    default List<Integer> outputs() {
        return List.of();
    }

    /** As {@link KnownAhead#suppliedBy}, for each signal that it needs. */
    default ControllerSpec suppliedBy(Function<String, KnownAhead> series) {
        return this;
    }

    /** {@code relays} has one for each output. */
    Controller start(Trigger.Sources sources, List<Alarm> alarms, List<Relay> relays);
}
