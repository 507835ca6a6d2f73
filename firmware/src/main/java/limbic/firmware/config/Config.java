package limbic.firmware.config;

import java.util.List;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.ButtonSpec;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.signal.SensorSpec;

/** A valid configuration. {@code sources} has an entry for each sensor. */
public record Config(
        BoardSpec board,
        List<DeviceSpec> devices,
        List<SensorSpec> sensors,
        List<Source> sources,
        List<ForecastSpec> forecasts,
        List<AlarmSpec> alarms,
        List<OutputSpec> outputs,
        List<ButtonSpec> buttons) {

    /**
     * Where a sensor's readings come from.
     *
     * @param simulate the signal or the number that it sees on a simulated board; may be empty on a real one
     */
    public record Source(int device, int channel, String simulate) {}
}
