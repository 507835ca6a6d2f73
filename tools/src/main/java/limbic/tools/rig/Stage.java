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

    /** Pulls a device's plug, or puts it back. */
    void connect(int device, boolean connected) throws IOException;

    default void jumpClock(long millis) {
        throw new InputException("a clock can jump only at the stepped level");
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
