package limbic.firmware.signal;

import java.util.List;

/** How a sensor is made of earlier ones, as configured. */
public interface Derivation {
    /** A derivation at work. Only the loop thread calls it, and it allocates nothing. */
    interface Estimator {
        /** Gives the sensor this cycle's reading, after its inputs have had theirs. */
        void update(Sensor derived, Moment now);
    }

    /** The places of the sensors that it is made of. */
    List<Integer> inputs();

    /** By how much its reading moves with one of its {@link #inputs}, by its place there. */
    double gain(int input);

    Estimator start(List<Sensor> sensors);
}
