package limbic.tools.rig;

import java.io.IOException;
import java.util.List;
import limbic.hal.HardwareException;
import limbic.tools.sim.World;

/** Something that happens at a time from the scenario's start. */
record Action(long atMillis, String description, Effect effect) {
    interface Effect {
        void apply(Stage stage, World world, List<Stimulus> stimuli) throws IOException, HardwareException;
    }
}
