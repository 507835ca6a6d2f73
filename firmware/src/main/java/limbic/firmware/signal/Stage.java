package limbic.firmware.signal;

/** One link in a sensor's chain of calibration and filters. */
public interface Stage {
    /** Takes a finite value. Returns NaN if no working sensor could have given it. */
    double apply(double value);

    /** Forgets past values, after a fault. */
    default void reset() {}
}
