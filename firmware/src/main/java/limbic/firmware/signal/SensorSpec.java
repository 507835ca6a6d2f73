package limbic.firmware.signal;

/**
 * How a sensor's readings are conditioned and judged.
 *
 * @param staleMillis how long a reading holds when no new one comes
 */
public record SensorSpec(String name, String unit, Calibration calibration, long staleMillis) {
    /** A column of a recorded file, in which an empty cell is missing at once. */
    public static SensorSpec recorded(String name) {
        return new SensorSpec(name, "", Calibration.NONE, 0);
    }
}
