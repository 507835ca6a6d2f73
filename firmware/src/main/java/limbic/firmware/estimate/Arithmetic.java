package limbic.firmware.estimate;

import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.Sensor;

/** A derivation that needs no memory. */
interface Arithmetic extends Derivation {
    /** Gives the sensor this cycle's reading, after its inputs have had theirs. This allocates nothing. */
    void update(Sensor derived, Sensor[] inputs, long nowNanos);
}
