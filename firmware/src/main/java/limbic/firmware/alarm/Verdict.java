package limbic.firmware.alarm;

import limbic.firmware.signal.Sensor;

/** What a condition finds in one cycle. */
public enum Verdict {
    CLEAR,
    MET,
    /** A sensor that it needs has not given its first reading yet. */
    WAITING,
    /** Its model is still learning. */
    LEARNING,
    /** A sensor that it needs has failed. */
    BLIND;

    public boolean isKnown() {
        return this == CLEAR || this == MET;
    }

    /** Why a sensor without a value stops a judgement. */
    static Verdict without(Sensor sensor) {
        return sensor.health().failed() ? BLIND : WAITING;
    }
}
