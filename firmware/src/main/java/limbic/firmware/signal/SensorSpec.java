package limbic.firmware.signal;

/** How a sensor's readings are conditioned and judged. */
public record SensorSpec(
        String name,
        String unit,
        Sum sum,
        Calibration calibration,
        Counting counting,
        Smoothing smoothing,
        Checks checks) {
    /** The median of so many readings, and then an exponential mean with this time constant. */
    public record Smoothing(int medianOf, long timeConstantMillis) {
        boolean isNone() {
            return medianOf == 1 && timeConstantMillis == 0;
        }
    }

    /**
     * When a sensor has failed.
     *
     * @param least the lowest value that a working sensor gives
     * @param staleMillis how long a reading holds when no new one comes
     * @param stuckMillis how long the very same reading may repeat, or 0 for ever
     */
    public record Checks(double least, double most, long staleMillis, long stuckMillis) {
        /** Larger than any physical quantity, and small enough to square in a float. */
        public static final double LARGEST = 1e18;
    }

    /** On a scale that goes on below zero. */
    public boolean isTemperature() {
        return unit.matches("[°º] ?[CF]|℃|℉");
    }

    /** How many watts one of its unit is, or NaN if that is no unit of power. */
    public double wattsPerUnit() {
        return switch (unit) {
            case "W" -> 1;
            case "kW" -> 1e3;
            case "MW" -> 1e6;
            default -> Double.NaN;
        };
    }

    /** For the key of a state that holds its values: its name, its unit, and its value for a reading of 1. */
    public String scale() {
        return name + "\t" + unit + "\t" + calibration.apply(1);
    }

    public SensorSpec with(Calibration other) {
        return new SensorSpec(name, unit, sum, other, counting, smoothing, checks);
    }

    public SensorSpec with(Counting other) {
        return new SensorSpec(name, unit, sum, calibration, other, smoothing, checks);
    }

    /** A column of a recorded file, in which an empty cell is missing at once. */
    public static SensorSpec recorded(String name, Counting counting) {
        return new SensorSpec(
                name,
                "",
                Sum.NONE,
                Calibration.NONE,
                counting,
                new Smoothing(1, 0),
                new Checks(-Checks.LARGEST, Checks.LARGEST, 0, 0));
    }
}
