package limbic.tools.rig;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import limbic.firmware.config.Config;
import limbic.firmware.config.DeviceSpec;
import limbic.firmware.config.Section;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;

/** Reads one {@code [[event]]}, which is an action and perhaps a second that undoes it. */
final class ActionReader {
    private static final List<String> KINDS = List.of(
            "set",
            "ramp",
            "noise",
            "stuck",
            "unplug",
            "bus-error",
            "clock-jump",
            "restart",
            "stick-fridge",
            "clog-pump");

    private final Config config;
    private final long startMillis;
    private final long durationMillis;

    ActionReader(Config config, long startMillis, long durationMillis) {
        this.config = config;
        this.startMillis = startMillis;
        this.durationMillis = durationMillis;
    }

    Stream<Action> read(Section event) {
        long at = event.millis("at", 0, durationMillis);
        String kind = event.choice("do", KINDS);
        return switch (kind) {
            case "set", "ramp", "noise", "stuck" -> onASensor(event, kind, at);
            case "unplug", "bus-error" -> {
                int device = event.reference(
                        "device",
                        "device",
                        config.devices().stream().map(DeviceSpec::name).toList());
                Action fault = new Action(
                        at,
                        kind + " " + event.asText("device"),
                        (stage, world, stimuli) -> stage.connect(device, false));
                yield lasting(event, fault, (stage, world, stimuli) -> stage.connect(device, true));
            }
            case "clock-jump" -> {
                String by = event.text("by");
                long millis = event.attempt(
                        "by",
                        () -> by.startsWith("-") ? -Durations.parseMillis(by.substring(1)) : Durations.parseMillis(by),
                        0L);
                yield Stream.of(
                        new Action(at, "clock jumps by " + by, (stage, world, stimuli) -> stage.jumpClock(millis)));
            }
            case "restart" -> Stream.of(new Action(at, kind, (stage, world, stimuli) -> stage.restart()));
            case "stick-fridge" ->
                Stream.of(new Action(
                        at, kind, (stage, world, stimuli) -> world.house().stickFridge(startMillis + at)));
            case "clog-pump" ->
                Stream.of(new Action(
                        at, kind, (stage, world, stimuli) -> world.pump().clog(startMillis + at)));
            default -> {
                event.keys();
                yield Stream.empty();
            }
        };
    }

    private Stream<Action> onASensor(Section event, String kind, long at) {
        int sensor = event.reference(
                "sensor",
                "sensor",
                config.sensors().stream().map(SensorSpec::name).toList());
        if (sensor != Section.UNRESOLVED && !config.sensors().get(sensor).sum().isEmpty()) {
            event.problem("sensor", "this sensor is a sum: change one of its terms");
        }
        double value = kind.equals("stuck") ? Double.NaN : event.number("value");
        long overMillis = kind.equals("ramp") ? event.millis("over", 1, durationMillis) : 0;
        Consumer<Stimulus> change =
                switch (kind) {
                    case "noise" -> stimulus -> stimulus.addNoise(value);
                    case "stuck" -> stimulus -> stimulus.stick(startMillis + at);
                    default -> stimulus -> stimulus.ramp(startMillis + at, overMillis, value);
                };
        String description = (kind + " " + event.asText("sensor") + " " + event.asText("value")).strip();
        Action action = new Action(at, description, (stage, world, stimuli) -> change.accept(stimuli.get(sensor)));
        return lasting(
                event, action, (stage, world, stimuli) -> stimuli.get(sensor).restore());
    }

    private Stream<Action> lasting(Section event, Action action, Action.Effect undo) {
        return event.has("until")
                ? Stream.of(
                        action,
                        new Action(
                                event.millis("until", action.atMillis(), durationMillis),
                                "end of " + action.description(),
                                undo))
                : Stream.of(action);
    }
}
