package limbic.firmware.config;

import java.util.List;
import java.util.OptionalInt;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.Demand;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.text.Durations;

/** Reads the {@code [alarm.NAME]} and {@code [output.NAME]} tables. */
final class AlarmReader {
    private final List<String> outputs;
    private final TriggerReader triggers;

    AlarmReader(List<String> sensors, List<ForecastSpec> forecasts, List<String> outputs) {
        this.outputs = outputs;
        triggers = new TriggerReader(sensors, forecasts);
    }

    AlarmSpec read(Section section) {
        return new AlarmSpec(
                section.name(),
                triggers.read(section),
                section.millis("on_delay", 0, Durations.WEEK, 0),
                section.millis("off_delay", 0, Durations.WEEK, 0),
                section.flag("latch", false),
                section.flag("blink", false),
                section.has("output")
                        ? OptionalInt.of(section.reference("output", "output", outputs))
                        : OptionalInt.empty(),
                section.constant("on_sensor_fault", List.of(Demand.ON, Demand.HOLD, Demand.OFF), Demand.ON));
    }

    static OutputSpec output(Section section, Claims claims) {
        return new OutputSpec(
                section.name(),
                claims.takePin(section, "pin"),
                section.choice("active", List.of("high", "low"), "high").equals("high"),
                section.choice("safe", List.of("off", "on"), "off").equals("on"),
                section.millis("min_on", 0, Durations.DAY, 0),
                section.millis("min_off", 0, Durations.DAY, 0));
    }
}
