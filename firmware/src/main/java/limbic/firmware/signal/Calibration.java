package limbic.firmware.signal;

/** Turns a raw reading into the quantity measured. Immutable. */
public interface Calibration extends Stage {
    Calibration NONE = new Linear(1, 0);

    /** The raw reading that stands for a value, which a simulated sensor needs. */
    double invert(double value);

    /** value = raw × scale + offset. */
    record Linear(double scale, double offset) implements Calibration {
        @Override
        public double apply(double raw) {
            return raw * scale + offset;
        }

        @Override
        public double invert(double value) {
            return (value - offset) / scale;
        }
    }
}
