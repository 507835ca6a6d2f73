package limbic.firmware.signal;

import java.util.List;

/** How a sensor is made of earlier ones, as configured. */
public interface Derivation {
    /** The places of the sensors that it is made of. */
    List<Integer> inputs();

    /** By how much its reading moves with one of its {@link #inputs}, by its place there. NaN unless it is a sum. */
    default double gain(int input) {
        return Double.NaN;
    }

    /** Its reading for these values of all sensors, or NaN if they do not settle it. This allocates nothing. */
    double of(double[] values);

    /** In words, for a person checking the configuration. {@code sensors} names them by their place. */
    String describe(List<SensorSpec> sensors);

    /** Whether it rests on what has been learned. */
    default boolean isLearned() {
        return false;
    }

    /** Whether Limbic adds it for a tariff, a load or an output. No alarm watches such a one unless it names it. */
    default boolean isBuiltIn() {
        return false;
    }

    /** Whether it is a difference, which no change of unit may shift. */
    default boolean isResidual() {
        return false;
    }

    /** The places of the sensors whose fallback it is. */
    default List<Integer> standsInFor() {
        return List.of();
    }
}
