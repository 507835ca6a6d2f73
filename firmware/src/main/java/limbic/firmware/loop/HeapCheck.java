package limbic.firmware.loop;

import java.lang.ref.Reference;
import limbic.firmware.config.Config;
import limbic.firmware.state.StateImage;
import limbic.firmware.text.InputException;

/** Finds out whether a configuration fits in the heap. */
public final class HeapCheck {
    /** Room for the log, the control socket and MQTT. */
    private static final int SERVICES_BYTES = 4 << 20;

    private HeapCheck() {}

    /**
     * Takes, for a moment, all the heap that a start with a saved state does: the file, and its sections beside it.
     *
     * @return the bytes of the state
     * @throws InputException if that does not fit
     */
    public static int rehearseRestart(Config config, Pipeline pipeline) {
        byte[] services = {};
        try {
            services = new byte[SERVICES_BYTES];
            StateImage image = new StateImage(StateParts.learned(config, pipeline));
            image.sections();
            return image.bytes();
        } catch (OutOfMemoryError e) {
            throw exhausted();
        } finally {
            Reference.reachabilityFence(services);
        }
    }

    static InputException exhausted() {
        return new InputException("the forecasts and estimates do not fit in the heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB: shorten the horizon, use fewer inputs or memberships, or raise -Xmx in"
                + " LIMBIC_JAVA_OPTIONS");
    }
}
