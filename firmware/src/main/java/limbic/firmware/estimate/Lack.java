package limbic.firmware.estimate;

import java.util.List;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;

/** Why a sensor that needs others has no value. */
public final class Lack {
    /** From the least grave on. Any other failure is graver still, and makes it stale. */
    private static final List<Health> ORDER =
            List.of(Health.OK, Health.WAITING, Health.UNDEFINED, Health.LEARNING, Health.SATURATED);

    private Lack() {}

    /** {@code OK} if all have values. */
    static Health among(Sensor[] inputs) {
        int gravest = 0;
        for (Sensor input : inputs) {
            if (!ORDER.contains(input.health())) {
                return Health.STALE;
            }
            gravest = Math.max(gravest, ORDER.indexOf(input.health()));
        }
        return ORDER.get(gravest);
    }
}
