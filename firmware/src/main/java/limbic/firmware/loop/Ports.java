package limbic.firmware.loop;

import java.util.List;
import limbic.hal.Port;

/** Closing several ports. */
final class Ports {
    private Ports() {}

    /** Closes them in order, and goes on past one that fails, so that every other pin still reaches its safe level. */
    static void closeAll(List<? extends Port> ports) {
        if (!ports.isEmpty()) {
            try {
                ports.get(0).close();
            } finally {
                closeAll(ports.subList(1, ports.size()));
            }
        }
    }
}
