package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.FaultTrigger;
import limbic.firmware.control.ConfirmationSpec;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.Outlet;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.device.Claims;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.device.Outlets;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.signal.Supplied;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import org.jspecify.annotations.Nullable;

/** Reads the {@code [output.NAME]} tables. One without a pin gets a sensor of its state, and an alarm on that. */
final class OutputReader {
    private static final int MOST_OUTPUTS = 64;

    /** Each has a connection of its own, for its last will. */
    private static final int MOST_TOPICS = 16;

    final List<OutputSpec> outputs = new ArrayList<>();
    final List<ControllerSpec> controllers = new ArrayList<>();
    final List<AlarmSpec> alarms = new ArrayList<>();

    OutputReader(Section root, List<DeviceSpec> devices, SensorList sensors, List<String> alarmNames, Claims claims) {
        int topics = 0;
        for (Section section : root.named("output", MOST_OUTPUTS)) {
            OutputSpec output =
                    read(section, Outlets.read(section, devices, claims).orElse(null), claims);
            if (output.outlet() instanceof Outlets.Mqtt && (!root.has("mqtt") || ++topics > MOST_TOPICS)) {
                section.problem(
                        "topic",
                        topics > 0
                                ? "at most " + MOST_TOPICS + " outputs may be topics"
                                : "a topic needs a broker: add url under [mqtt]");
            }
            if (!output.isAPin()) {
                confirm(section, sensors, alarmNames);
            }
            outputs.add(output);
        }
    }

    private static OutputSpec read(Section section, @Nullable Outlet outlet, Claims claims) {
        if (outlet != null && section.has("pin")) {
            section.problem("pin", "an output has a pin, a topic or a device, and only one of them");
        }
        return new OutputSpec(
                section.name(),
                outlet == null ? claims.takePin(section, "pin") : OutputSpec.NO_PIN,
                outlet != null
                        || section.choice("active", List.of("high", "low"), "high")
                                .equals("high"),
                section.choice("safe", List.of("off", "on"), "off").equals("on"),
                section.millis("min_on", 0, Durations.DAY, 0),
                section.millis("min_off", 0, Durations.DAY, 0),
                section.number("load", 0, SensorSpec.Checks.LARGEST, 0),
                outlet);
    }

    private void confirm(Section section, SensorList sensors, List<String> alarmNames) {
        String key = section.has("topic") ? "topic" : "device";
        Supplied meaning = new Supplied("1 while output " + section.name() + " is known to be on");
        int state = sensors.add(SensorSpec.builtIn(section.name() + "_state", "", meaning), section, key);
        controllers.add(new ConfirmationSpec(outputs.size(), state));
        String alarm = section.name() + "_fault";
        if (alarmNames.contains(alarm)) {
            section.problem(key, "its fault is the alarm " + Words.quote(alarm) + ": rename the other of that name");
        }
        alarms.add(AlarmSpec.plain(alarm, new FaultTrigger(List.of(state))));
    }
}
