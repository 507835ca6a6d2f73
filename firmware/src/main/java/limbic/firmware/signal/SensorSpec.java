package limbic.firmware.signal;

/**
 * How a sensor's readings are conditioned and judged.
 *
 * @param counterPerMillis if above 0 the readings are a running total, and the value is its rise in this much time
 * @param staleMillis how long a reading holds when no new one comes
 */
public record SensorSpec(String name, String unit, Calibration calibration, long counterPerMillis, long staleMillis) {
    /** A column of a recorded file, in which an empty cell is missing at once. */
    public static SensorSpec recorded(String name, long counterPerMillis) {
        return new SensorSpec(name, "", Calibration.NONE, counterPerMillis, 0);
    }
}
