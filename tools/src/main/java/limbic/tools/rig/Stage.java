package limbic.tools.rig;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import limbic.firmware.text.InputException;
import limbic.hal.HardwareException;

/** A firmware under test, at one {@link Level}. It writes what it observes to the timeline. */
interface Stage extends Closeable {
    /** Lets it run until that long after the scenario's start. */
    void runTo(long elapsedMillis) throws IOException;

    /** Begins a fault of a device, with 1, or ends one, with -1. It works while it has none. */
    void unplug(int device, int faults) throws IOException;

    /** For an event that needs that level. */
    default SteppedStage stepped(String event) {
        throw new InputException(event + " works only at the stepped level");
    }

    /** Stops the firmware in order and starts it again. Scenario time stands still meanwhile. */
    default void restart() throws IOException, HardwareException {
        throw new InputException("the firmware cannot be restarted at the serial level");
    }

    /** What else went wrong, once it has run. */
    default List<String> failures() throws IOException {
        return List.of();
    }
}
