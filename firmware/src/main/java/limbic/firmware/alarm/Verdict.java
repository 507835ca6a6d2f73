package limbic.firmware.alarm;

import limbic.firmware.signal.Health;
import limbic.firmware.signal.Sensor;

/** What a condition finds in one cycle. */
public enum Verdict {
    CLEAR,
    MET,
    /** A sensor that it needs has not given its first reading yet. */
    WAITING,
    /** Its model is still learning. No alarm stands on a model that knows nothing. */
    LEARNING,
    /** The alarm stands, and for a bounded time there is too little to confirm or to end it, as after a restart. */
    UNCONFIRMED,
    /** A sensor that it needs has failed. */
    BLIND;

    public boolean isKnown() {
        return this == CLEAR || this == MET;
    }

    /** Why a sensor without a value stops a judgement. */
    public static Verdict without(Sensor sensor) {
        return sensor.health().failed() ? BLIND : sensor.health() == Health.LEARNING ? LEARNING : WAITING;
    }
}
