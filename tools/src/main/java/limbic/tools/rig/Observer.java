package limbic.tools.rig;

import limbic.firmware.loop.Firmware;
import limbic.hal.sim.SimulatedBoard;

/** Looks into the firmware after each of its steps, at the stepped level. */
public interface Observer {
    /** After a start, {@code firmware} is a new one. */
    void see(long elapsedMillis, Firmware firmware, SimulatedBoard board);
}
