package limbic.firmware.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.Notice;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.control.ButtonSpec;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.device.Claims;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;

/** Reads the {@code [alarm.NAME]} and {@code [button.NAME]} tables. */
final class AlarmReader {
    private static final int LONGEST_MESSAGE = 500;

    private final List<OutputSpec> outputs;
    private final TriggerReader triggers;
    private final ArmingReader armings;

    private AlarmReader(TriggerReader triggers, ArmingReader armings, List<OutputSpec> outputs) {
        this.armings = armings;
        this.outputs = outputs;
        this.triggers = triggers;
    }

    /**
     * The guards that they ask for are added to the {@code controllers}, after any planner, whose loads they hold back.
     */
    static List<AlarmSpec> read(
            List<Section> sections,
            BoardSpec board,
            SensorList sensors,
            List<KnownAhead> known,
            List<ForecastSpec> forecasts,
            List<OutputSpec> outputs,
            List<ControllerSpec> controllers) {
        DemandReader demands =
                new DemandReader(board, sensors.all(), known, outputs, Config.first(controllers, PlannerSpec.class));
        AlarmReader reader = new AlarmReader(
                new TriggerReader(board, sensors.all(), forecasts, demands),
                new ArmingReader(board, sensors.names(), known),
                outputs);
        List<AlarmSpec> alarms = new ArrayList<>();
        for (Section section : sections) {
            AlarmSpec alarm = reader.read(section);
            alarms.add(alarm);
            reader.warning(section, alarm, ConfigReader.names(sections)).ifPresent(alarms::add);
            demands.guard(section, alarm.trigger()).ifPresent(controllers::add);
        }
        return alarms;
    }

    private AlarmSpec read(Section section) {
        int output = section.has("output")
                ? section.reference(
                        "output",
                        "output",
                        outputs.stream().map(OutputSpec::name).toList())
                : Section.UNRESOLVED;
        boolean blinks = section.flag("blink", false);
        if (blinks
                && output != Section.UNRESOLVED
                && (outputs.get(output).hasLeastTimes() || !outputs.get(output).isAPin())) {
            section.problem(
                    "blink", "an output with min_on or min_off, or without a pin, is a relay, which must not blink");
        }
        Trigger trigger = triggers.read(section);
        return new AlarmSpec(
                section.name(),
                trigger,
                section.millis("on_delay", 0, Durations.WEEK, 0),
                section.millis("off_delay", 0, Durations.WEEK, 0),
                section.flag("latch", false),
                blinks,
                output == Section.UNRESOLVED ? OptionalInt.empty() : OptionalInt.of(output),
                section.constant("on_sensor_fault", List.of(FaultPolicy.values()), FaultPolicy.ON),
                armings.read(section, trigger),
                notice(section));
    }

    private static Notice notice(Section alarm) {
        // It goes only into JSON, so it may have several lines, and the joiners of emoji and of Persian.
        String message = alarm.holdsText("message") ? alarm.asText("message").strip() : alarm.text("message", "");
        if (message.length() > LONGEST_MESSAGE) {
            alarm.problem("message", "a message has at most " + LONGEST_MESSAGE + " characters");
        }
        return new Notice(message, priority(alarm, "priority", Notice.USUAL.priority()));
    }

    /** By its name, or its number. */
    static int priority(Section section, String key, int fallback) {
        List<String> names = Notice.PRIORITIES;
        return section.holdsNumber(key)
                ? section.whole(key, 1, names.size(), fallback)
                : 1 + names.indexOf(section.choice(key, names, names.get(fallback - 1)));
    }

    /** A warning is an alarm of its own, so that it neither switches the limit's output nor hides its crossing. */
    private Optional<AlarmSpec> warning(Section section, AlarmSpec alarm, List<String> names) {
        String name = alarm.name() + "_warning";
        Optional<Trigger> trigger = triggers.warning(section, alarm.trigger());
        if (trigger.isPresent() && names.contains(name)) {
            section.problem(
                    "warn_before", "its warning is the alarm " + Words.quote(name) + ": rename the other of that name");
        }
        return trigger.map(warning -> AlarmSpec.plain(name, warning));
    }

    static ButtonSpec button(Section section, List<String> alarms, Claims claims) {
        return new ButtonSpec(
                section.name(),
                claims.takePin(section, "pin"),
                section.choice("active", List.of("low", "high"), "low").equals("high"),
                section.someOrAll("alarms", "alarm", alarms));
    }
}
